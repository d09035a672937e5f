package io.meshwright.compiler.lift;

import io.meshwright.compiler.classfile.Classes;
import io.meshwright.compiler.declaration.DataTypes;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Memory;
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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Makes constant memory of constant arrays that are read at a subscript known only at run time. */
final class Tables {
  private record Key(DataType type, List<Const> contents) {}

  /** The memory of an array and, if its rows differ in length, that of their lengths. */
  private record Table(Memory elements, @Nullable Memory lengths) {}

  private final Machine machine;
  private final Map<Key, Memory> memories = new LinkedHashMap<>();
  private final Map<Obj, Optional<Table>> ofConstants = new HashMap<>();

  Tables(Machine machine) {
    this.machine = machine;
  }

  /** Returns the contents of each table, by the index of its memory. */
  List<List<Const>> contents() {
    return memories.keySet().stream().map(Key::contents).toList();
  }

  /** Returns the memory that holds these scalars. */
  Memory memory(String name, DataType type, List<Const> contents) {
    return memories.computeIfAbsent(
        new Key(type, contents),
        key -> new Memory(Memory.Space.CONSTANT, memories.size(), name, type));
  }

  /**
   * Returns the type that a primitive, or a record of primitives, has in memory that the host never
   * sees; null for any other.
   */
  @Nullable DataType plainShape(Type type) {
    DataType shape =
        type.getSort() == Type.ARRAY
            ? null
            : type.getSort() == Type.OBJECT
                ? machine.program.types.plainValue(type.getInternalName())
                : DataTypes.scalar(type);
    return shape == null ? null : DataTypes.widen(shape);
  }

  /** Returns an element of {@code array} from a table, or null if no table can hold the array. */
  @Nullable Val load(Obj array, Value index) {
    Optional<Table> found =
        array.constantOf == null ? build(array) : ofConstants.computeIfAbsent(array, this::build);
    if (found.isEmpty()) {
      return null;
    }
    Table table = found.get();
    Val element =
        machine.memory.load(
            Place.of(table.elements()).at(index), Classes.element(array.type), true);
    if (table.lengths() != null && element instanceof View row) {
      return new View(
          row.type(),
          row.place(),
          machine.out.let(new Expr.Load(Place.of(table.lengths()).at(index))),
          true);
    }
    return element;
  }

  private Optional<Table> build(Obj array) {
    Val[] elements = machine.heap.fields(array);
    machine.spend(elements.length);
    Type elementType = Classes.element(array.type);
    // The rows of a local array can change later, and a table would not follow them.
    if (elementType.getSort() == Type.ARRAY && array.constantOf == null) {
      return Optional.empty();
    }
    DataType type = shape(array.type, List.of(array));
    List<Const> contents = new ArrayList<>();
    if (type == null
        || DataTypes.scalars(type) > DataTypes.MAX_SCALARS
        || !flatten(type, array, 0, contents)) {
      return Optional.empty();
    }
    String name = array.constantOf == null ? "table" : array.constantOf;
    List<Const> lengths =
        elementType.getSort() != Type.ARRAY
            ? List.of()
            : Arrays.stream(elements)
                .map(row -> Const.of(machine.heap.fields((Obj) row).length))
                .toList();
    boolean ragged = lengths.stream().distinct().count() > 1;
    return Optional.of(
        new Table(
            memory(name, type, contents),
            ragged
                ? memory(
                    name + "Lengths",
                    new DataType.Array(DataType.Scalar.INT, lengths.size()),
                    lengths)
                : null));
  }

  /** Returns a type that holds each of {@code values}: for arrays, that of the longest. */
  private @Nullable DataType shape(Type type, List<Val> values) {
    if (type.getSort() != Type.ARRAY) {
      return plainShape(type);
    } else if (!values.stream().allMatch(Obj.class::isInstance)) {
      return null;
    }
    List<Val[]> arrays = values.stream().map(value -> machine.heap.fields((Obj) value)).toList();
    int length = arrays.stream().mapToInt(elements -> elements.length).max().orElse(0);
    DataType element =
        shape(Classes.element(type), arrays.stream().flatMap(Arrays::stream).toList());
    return element == null || length == 0 ? null : new DataType.Array(element, length);
  }

  /** Lists the scalars of a value. Only rows, at depth 1, may be shorter than their type. */
  private boolean flatten(DataType type, Val value, int depth, List<Const> contents) {
    if (value instanceof Num number && number.value() instanceof Const constant) {
      return contents.add(constant);
    } else if (!(value instanceof Obj object)) {
      return false;
    } else {
      Val[] children = machine.heap.fields(object);
      for (int i = 0; i < type.childCount(); i++) {
        if (i >= children.length && depth == 1) {
          zeros(type.child(i), contents);
        } else if (i >= children.length
            || !flatten(type.child(i), children[i], depth + 1, contents)) {
          return false;
        }
      }
      return true;
    }
  }

  /** Adds a zero for each scalar of a type. */
  static void zeros(DataType type, List<Const> contents) {
    if (type instanceof DataType.Scalar scalar) {
      contents.add(Const.zero(ValueType.of(scalar)));
    }
    IntStream.range(0, type.childCount()).forEach(i -> zeros(type.child(i), contents));
  }
}
