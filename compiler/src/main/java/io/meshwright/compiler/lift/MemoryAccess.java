package io.meshwright.compiler.lift;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.classfile.Classes;
import io.meshwright.compiler.classfile.Field;
import io.meshwright.compiler.classfile.Names;
import io.meshwright.compiler.diagnostic.CompileException;
import io.meshwright.compiler.diagnostic.ShaderProblem;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Memory.Space;
import io.meshwright.compiler.ir.Place;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.ir.ValueType;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.lift.Val.Num;
import io.meshwright.compiler.lift.Val.View;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.Type;

/** Moves Java values to and from IR memory. */
final class MemoryAccess {
  /** Up to this many elements are filled by a store each; more take a loop. */
  private static final int MAX_UNROLLED_FILL = 8;

  private final Machine machine;
  private final Map<Memory, Site> privateSites = new HashMap<>();
  private boolean readsStorageInPlace;

  MemoryAccess(Machine machine) {
    this.machine = machine;
  }

  /** Returns whether an array in a storage's element has been read where it lies. */
  boolean readsStorageInPlace() {
    return readsStorageInPlace;
  }

  /** Returns whether a space holds Java objects that change, rather than copies of values. */
  private static boolean holdsObjects(Space space) {
    return space == Space.SHARED || space == Space.PAYLOAD || space == Space.PRIVATE;
  }

  static String describe(Space space) {
    return switch (space) {
      case SHARED -> "shared memory";
      case PAYLOAD -> "the payload";
      case STORAGE -> "a storage";
      default -> "device memory";
    };
  }

  View createPrivate(Type type, DataType shape, Site site) {
    Memory memory = new Memory(Space.PRIVATE, machine.out.newId(), "array", shape);
    privateSites.put(memory, site);
    clear(Place.of(memory));
    return View.of(type, Place.of(memory), false);
  }

  /** Gives up on a private memory, since its array holds more than values. */
  Decisions.Restart keepVirtual(Memory memory) {
    return machine.decisions.keepVirtual(requireNonNull(privateSites.get(memory)));
  }

  /** Fills a place with zeros. */
  void clear(Place place) {
    DataType type = place.type();
    if (type instanceof DataType.Scalar scalar) {
      machine.out.store(place, List.of(Const.zero(ValueType.of(scalar))));
    } else if (type instanceof DataType.Array array && array.length() > MAX_UNROLLED_FILL) {
      machine.out.repeat(Const.of(0), array.length(), 1, index -> clear(place.at(index)));
    } else {
      IntStream.range(0, type.childCount()).forEach(i -> clear(place.at(i)));
    }
  }

  /** Returns the Java value at a place. {@code declared} is the type of its field or element. */
  Val load(Place place, Type declared, boolean readOnly) {
    machine.spend(1);
    DataType type = place.type();
    Space space = place.memory().space();
    if (space == Space.TEXTURE) {
      return View.of(declared, place, true);
    } else if (type instanceof DataType.Scalar) {
      return new Num(machine.out.let(new Expr.Load(place)));
    } else if (type instanceof DataType.Array array) {
      if (space == Space.STORAGE && machine.decisions.copiesStorageArrays()) {
        return copyOf(
            declared, array.length(), i -> load(place.at(i), Classes.element(declared), true));
      }
      readsStorageInPlace |= space == Space.STORAGE;
      return View.of(declared, place, readOnly);
    }
    String className = Names.internal(type.className());
    if (holdsObjects(space) && machine.program.types.plainValue(className) == null) {
      return View.of(Type.getObjectType(className), place, readOnly);
    }
    List<Field> fields = machine.classes.fields(className);
    Obj value =
        copyOf(
            Type.getObjectType(className),
            fields.size(),
            i -> load(place.at(i), fields.get(i).type(), true));
    String parent = holdsObjects(space) ? place.typeAfter(place.path().size() - 1).className() : "";
    boolean inValue =
        !parent.isEmpty() && machine.program.types.plainValue(Names.internal(parent)) != null;
    value.nullableIn = holdsObjects(space) && !inValue ? place.memory() : null;
    return value;
  }

  /** Returns an object or array that stands for one of the host's or of another stage's. */
  Obj copyOf(Type type, int count, IntFunction<Val> field) {
    Val[] fields = new Val[count];
    Arrays.setAll(fields, field);
    Obj value = machine.value(type, fields);
    value.copy = true;
    value.tag = null;
    return value;
  }

  /** Sets a field or an element of an object that lies in memory. */
  void write(View target, Value step, Val value) {
    Memory memory = target.place().memory();
    if (target.readOnly()) {
      throw readOnly(memory.space(), "This " + Names.simple(target.type()));
    }
    Place place = target.place().at(step);
    String className = Names.internal(place.type().className());
    if (!(place.type() instanceof DataType.Scalar)) {
      String reason = null;
      if (className.isEmpty() || machine.program.types.plainValue(className) == null) {
        reason =
            "its arrays and mutable objects stay where its constructor put them, so change their contents instead";
      } else if (!fits(value, className)) {
        reason = "this place holds a " + Names.simple(className) + " by value, and nothing else";
      } else if (mayHoldNull(value, memory.space())) {
        reason = "a component of it may be null, and this place holds its components by value";
      }
      if (reason != null) {
        throw memory.space() == Space.PRIVATE
            ? keepVirtual(memory)
            : machine.error(
                ShaderProblem.STORED_REFERENCE,
                value == Val.NULL ? "null" : "This reference",
                describe(memory.space()),
                reason);
      }
    }
    store(place, value);
  }

  /**
   * Returns whether a place of this class can stand for {@code value}. A reference that is null on
   * some paths fits, as a place that was never set does: no code may test what it loads for null.
   */
  private boolean fits(Val value, String className) {
    return value != Val.NULL
        && Val.options(machine.use(value)).stream()
            .map(option -> machine.use(option.reference()))
            .allMatch(
                option ->
                    option == Val.NULL
                        || ObjectAccess.typeOf(option).getInternalName().equals(className));
  }

  /** Returns whether a record may have a null inside, which would come back as a record. */
  private static boolean mayHoldNull(Val value, Space space) {
    return Val.options(value).stream()
        .flatMap(
            option ->
                option.reference() instanceof Obj object && object.sealed != null
                    ? Arrays.stream(object.sealed)
                    : Stream.empty())
        .anyMatch(component -> mayBeNull(component, space) || mayHoldNull(component, space));
  }

  /** What comes from a place that was never set is null too, but only a local array promises so. */
  private static boolean mayBeNull(Val value, Space space) {
    return Val.options(value).stream()
        .map(Val.Option::reference)
        .anyMatch(
            option ->
                option == Val.NULL
                    || (space == Space.PRIVATE
                        && option instanceof Obj object
                        && object.nullableIn != null));
  }

  CompileException readOnly(Space space, String what) {
    return machine.error(
        ShaderProblem.READ_ONLY,
        what,
        switch (space) {
          case PAYLOAD -> "only the task shader writes the payload. Use a @Shared object";
          case CONSTANT -> "it is part of a constant. Change a copy";
          default -> "it is part of a value that was passed in. Change a clone of it";
        });
  }

  /** Copies a value to a place. All of it is read before any of it is written. */
  void store(Place place, Val value) {
    List<List<Value>> leaves = leaves(place.type(), value);
    storeLeaves(place, leaves.iterator());
  }

  private void storeLeaves(Place place, Iterator<List<Value>> leaves) {
    DataType type = place.type();
    if (type instanceof DataType.Scalar || type instanceof DataType.Vector) {
      machine.out.store(place, leaves.next());
    } else {
      IntStream.range(0, type.childCount()).forEach(i -> storeLeaves(place.at(i), leaves));
    }
  }

  /** Returns the scalars and vectors of a value, depth first. */
  List<List<Value>> leaves(DataType type, Val value) {
    machine.spend(1);
    if (type instanceof DataType.Scalar) {
      return List.of(List.of(machine.number(value)));
    }
    List<List<Value>> leaves = new ArrayList<>();
    if (type instanceof DataType.Array array
        && machine.arrays.length(value) instanceof Const length
        && length.asInt() != array.length()) {
      throw machine.error(
          ShaderProblem.STORED_REFERENCE,
          "An array of " + length.asInt() + " elements",
          "this record",
          "its @Length is " + array.length());
    }
    for (int i = 0; i < type.childCount(); i++) {
      Val child =
          type instanceof DataType.Array
              ? machine.arrays.load(value, Const.of(i))
              : machine.objects.get(
                  value, machine.classes.fields(Names.internal(type.className())).get(i));
      leaves.addAll(leaves(type.child(i), child));
    }
    return type instanceof DataType.Vector
        ? List.of(leaves.stream().flatMap(List::stream).toList())
        : leaves;
  }
}
