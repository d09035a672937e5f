package io.meshwright.compiler.lift;

import io.meshwright.compiler.declaration.DataTypes;
import io.meshwright.compiler.diagnostic.ShaderProblem;
import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Place;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.ValueType;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** What the lifter knows of a value on the JVM's stack, in a local, or in a field. */
sealed interface Val
    permits Obj,
        Val.Num,
        Val.Comparison,
        Val.Null,
        Val.Text,
        Val.View,
        Val.Port,
        Val.Choice,
        Val.Poison {
  Null NULL = new Null();
  Text TEXT = new Text();

  /** A primitive. */
  record Num(Value value) implements Val {
    static Num of(int constant) {
      return new Num(Value.Const.of(constant));
    }
  }

  /** The result of {@code fcmpl} or its kin, on its way to the branch that follows. */
  record Comparison(Value left, Value right, int ifUnordered) implements Val {}

  /** The null reference. */
  record Null() implements Val {}

  /**
   * A string or a class. It can be passed on, as messages and enum names are, but not looked at.
   */
  record Text() implements Val {}

  /**
   * An array or an object whose contents lie in IR memory.
   *
   * @param length an array's length, which only in a ragged table is less than its place's
   */
  record View(Type type, Place place, Value length, boolean readOnly) implements Val {
    static View of(Type type, Place place, boolean readOnly) {
      return new View(type, place, Value.Const.of(place.type().childCount()), readOnly);
    }
  }

  /** Something that the pipeline provides: the shader itself, a stage object or a storage. */
  record Port(Type type, @Nullable Memory memory) implements Val {}

  /** One of several references that cannot merge into one. Exactly one condition holds. */
  record Choice(List<Option> options) implements Val {}

  /** A reference, which is no choice itself, and when it is the one. */
  record Option(Value condition, Val reference) {}

  /** A value that the lifter lost track of. It is an error only if it is used. */
  record Poison(ShaderProblem problem, List<Object> arguments) implements Val {}

  /** Returns the references that {@code reference} may be. */
  static List<Option> options(Val reference) {
    return reference instanceof Choice choice
        ? choice.options()
        : List.of(new Option(Value.Const.TRUE, reference));
  }

  /** Returns what a field or an element of this type starts as. */
  static Val zero(Type type) {
    return type.getSort() >= Type.ARRAY
        ? NULL
        : new Num(Value.Const.zero(ValueType.of(DataTypes.scalar(type))));
  }
}
