package io.meshwright.compiler.lift;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.classfile.Classes;
import io.meshwright.compiler.classfile.Field;
import io.meshwright.compiler.classfile.Names;
import io.meshwright.compiler.diagnostic.CompileException;
import io.meshwright.compiler.diagnostic.ShaderProblem;
import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Op;
import io.meshwright.compiler.ir.Place;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.lift.Val.Choice;
import io.meshwright.compiler.lift.Val.Option;
import io.meshwright.compiler.lift.Val.Poison;
import io.meshwright.compiler.lift.Val.Port;
import io.meshwright.compiler.lift.Val.View;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.objectweb.asm.Type;

/** Creates objects, reads and writes their fields, and tests their types and identities. */
final class ObjectAccess {
  private static final Type STRING = Type.getType(String.class);

  private final Machine machine;

  ObjectAccess(Machine machine) {
    this.machine = machine;
  }

  Obj create(Type type) {
    List<Field> fields = machine.classes.fields(type.getInternalName());
    return machine.allocate(
        type, fields.stream().map(field -> Val.zero(field.type())).toArray(Val[]::new));
  }

  /** Returns the class of a reference that is neither null nor a choice. */
  static Type typeOf(Val reference) {
    if (reference instanceof Obj object) {
      return object.type;
    } else if (reference instanceof View view) {
      return view.type();
    }
    return reference instanceof Port port ? port.type() : STRING;
  }

  private int indexOf(Field field) {
    return machine.classes.fields(field.owner()).indexOf(field);
  }

  Val get(Val reference, Field field) {
    return requireNonNull(
        machine.onEach(
            reference,
            target -> {
              if (target instanceof View view) {
                return machine.memory.load(
                    view.place().at(indexOf(field)), field.type(), view.readOnly());
              } else if (target instanceof Obj object) {
                if (object.constantOf != null && !field.isFinal()) {
                  throw machine.error(
                      ShaderProblem.MUTABLE_STATIC,
                      "The field " + field.name() + " of " + object.constantOf,
                      "read");
                }
                return machine.use(machine.heap.fields(object)[indexOf(field)]);
              }
              return requireNonNull(machine.stage).component(field);
            }));
  }

  void put(Val reference, Field field, Val value) {
    machine.onEach(
        reference,
        target -> {
          if (target instanceof View view) {
            machine.memory.write(view, Const.of(indexOf(field)), value);
          } else {
            set((Obj) target, indexOf(field), value);
          }
          return null;
        });
  }

  /** Sets a field or an element of a virtual object. */
  void set(Obj object, int index, Val value) {
    if (object.constantOf != null) {
      throw machine.error(ShaderProblem.MUTABLE_STATIC, object.constantOf, "change");
    } else if (object.sealed != null) {
      throw machine.memory.readOnly(Memory.Space.STORAGE, "This " + Names.simple(object.type));
    }
    machine.heap.set(object, index, value);
  }

  /** Returns {@code reference} without the options for which the cast would throw. */
  Val cast(Val reference, Type type) {
    return narrow(
        reference,
        option ->
            option == Val.NULL
                || option == Val.TEXT
                || option instanceof Poison
                || machine.classes.isInstance(typeOf(option), type));
  }

  /** Returns {@code reference} as it is where Java has not thrown for its being null. */
  Val nonNull(Val reference) {
    return narrow(reference, option -> option != Val.NULL);
  }

  private Val narrow(Val reference, Predicate<Val> possible) {
    List<Option> options =
        Val.options(machine.use(reference)).stream()
            .filter(option -> possible.test(option.reference()))
            .toList();
    if (options.isEmpty()) {
      throw machine.out.trap();
    }
    return options.size() == 1 ? options.get(0).reference() : new Choice(options);
  }

  Value isInstance(Val reference, Type type) {
    return any(
        reference,
        target -> {
          if (target == Val.TEXT) {
            throw textError();
          }
          return Const.of(
              !isNull(target).equals(Const.TRUE)
                  && machine.classes.isInstance(typeOf(target), type));
        });
  }

  /** Returns the condition {@code a == b}. */
  Value same(Val a, Val b) {
    return a == b && a instanceof Choice
        ? Const.TRUE
        : any(a, left -> any(b, right -> identical(left, right)));
  }

  private Value any(Val reference, Function<Val, Value> test) {
    Emitter out = machine.out;
    Value result = Const.FALSE;
    for (Option option : Val.options(reference)) {
      result =
          out.apply(
              Op.OR,
              result,
              out.apply(Op.AND, option.condition(), test.apply(machine.use(option.reference()))));
    }
    return result;
  }

  private Value isNull(Val reference) {
    if (reference instanceof Obj object && object.nullableIn != null) {
      if (object.nullableIn.space() == Memory.Space.PRIVATE) {
        throw machine.memory.keepVirtual(object.nullableIn);
      }
      throw machine.error(
          ShaderProblem.NULL_TEST, MemoryAccess.describe(object.nullableIn.space()));
    }
    return Const.of(reference == Val.NULL);
  }

  private Value identical(Val a, Val b) {
    if (a == Val.NULL || b == Val.NULL) {
      return isNull(a == Val.NULL ? b : a);
    } else if (a == Val.TEXT && b == Val.TEXT) {
      throw textError();
    } else if (a.equals(b) || !typeOf(a).equals(typeOf(b))) {
      return Const.of(a.equals(b));
    } else if (a instanceof Obj left && b instanceof Obj right) {
      return identicalObjects(left, right);
    } else if (a instanceof View left
        && b instanceof View right
        && !left.readOnly()
        && !right.readOnly()) {
      return samePlace(left.place(), right.place());
    } else if (isCopy(a) || isCopy(b) || a instanceof Port) {
      throw machine.error(ShaderProblem.IDENTITY, Names.simple(typeOf(a)));
    }
    return Const.FALSE;
  }

  private static boolean isCopy(Val reference) {
    return reference instanceof View view
        ? view.readOnly()
        : reference instanceof Obj object && object.copy;
  }

  private Value identicalObjects(Obj a, Obj b) {
    if (!a.copy && !b.copy) {
      return Const.FALSE;
    }
    boolean isEnum =
        !a.isArray() && machine.classes.inherits(a.type.getInternalName(), Classes.ENUM);
    Value left = machine.tag(a);
    Value right = machine.tag(b);
    if (left != null && right != null && (isEnum || a.constantOf != null || b.constantOf != null)) {
      return machine.out.apply(Op.EQ, left, right);
    }
    throw machine.error(ShaderProblem.IDENTITY, Names.simple(a.type));
  }

  private Value samePlace(Place a, Place b) {
    Value same = Const.of(a.memory().equals(b.memory()) && a.path().size() == b.path().size());
    for (int i = 0; i < a.path().size() && !same.equals(Const.FALSE); i++) {
      same =
          machine.out.apply(
              Op.AND, same, machine.out.apply(Op.EQ, a.path().get(i), b.path().get(i)));
    }
    return same;
  }

  CompileException textError() {
    return machine.error(
        ShaderProblem.UNSUPPORTED_CODE,
        "strings or classes as values",
        "Use an enum or an int; to format for debugging, use Debug.printf");
  }
}
