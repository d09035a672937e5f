package io.meshwright.compiler.lift;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.classfile.Classes;
import io.meshwright.compiler.diagnostic.ShaderProblem;
import io.meshwright.compiler.ir.Op;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.lift.Val.Num;
import io.meshwright.compiler.lift.Val.View;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;

/**
 * Creates arrays, and reads and writes their elements. An array is virtual, like an object, until a
 * subscript is not constant. Then a constant array is read from a table, a short one or one of
 * objects by a branch for each element, and any other moves to private memory.
 */
final class ArrayAccess {
  /** Up to this length, selects are cheaper than memory, which GPUs index slowly. */
  private static final int MAX_SELECTED = 4;

  private final Machine machine;

  ArrayAccess(Machine machine) {
    this.machine = machine;
  }

  /** Creates an array, with a length for each of its first dimensions. */
  Val create(Type type, List<Value> lengths, @Nullable Site site) {
    List<Integer> sizes = new ArrayList<>();
    long total = 1;
    for (Value length : lengths) {
      if (!(length instanceof Const constant)) {
        throw machine.error(ShaderProblem.DYNAMIC_LENGTH);
      } else if (constant.asInt() < 0) {
        throw machine.out.trap();
      }
      total *= Math.max(1, constant.asInt());
      if (total > Budget.MAX_ARRAY_LENGTH) {
        throw machine.error(
            ShaderProblem.TOO_LARGE,
            "This array",
            Budget.MAX_ARRAY_LENGTH,
            "elements",
            "Use a Storage for data of this size");
      }
      sizes.add(constant.asInt());
    }
    DataType shape = site != null && machine.decisions.isInMemory(site) ? shape(type, sizes) : null;
    return site == null || shape == null
        ? virtual(type, sizes, site)
        : machine.memory.createPrivate(type, shape, site);
  }

  private @Nullable DataType shape(Type type, List<Integer> sizes) {
    if (sizes.isEmpty()) {
      return machine.tables.plainShape(type);
    }
    DataType element = shape(Classes.element(type), sizes.subList(1, sizes.size()));
    return element == null || sizes.get(0) == 0 ? null : new DataType.Array(element, sizes.get(0));
  }

  private Obj virtual(Type type, List<Integer> sizes, @Nullable Site site) {
    machine.spend(sizes.get(0));
    Type element = Classes.element(type);
    Val[] elements = new Val[sizes.get(0)];
    Val zero = Val.zero(element);
    Arrays.setAll(
        elements,
        i -> sizes.size() == 1 ? zero : virtual(element, sizes.subList(1, sizes.size()), site));
    Obj array = machine.allocate(type, elements);
    array.site = site;
    return array;
  }

  Value length(Val array) {
    return machine.number(
        requireNonNull(
            machine.onEach(
                array,
                target ->
                    new Num(
                        target instanceof View view
                            ? view.length()
                            : Const.of(machine.heap.fields((Obj) target).length)))));
  }

  Val load(Val array, Value index) {
    return requireNonNull(
        machine.onEach(
            array,
            target -> {
              checkBounds(target, index);
              if (target instanceof View view) {
                return machine.memory.load(
                    view.place().at(index), Classes.element(view.type()), view.readOnly());
              }
              Obj object = (Obj) target;
              Val[] elements = machine.heap.fields(object);
              if (index instanceof Const constant) {
                return machine.use(elements[constant.asInt()]);
              }
              Val fromTable =
                  elements.length > MAX_SELECTED ? machine.tables.load(object, index) : null;
              return fromTable != null
                  ? fromTable
                  : atEach(object, index, i -> machine.use(elements[i]));
            }));
  }

  void store(Val array, Value index, Val value) {
    machine.onEach(
        array,
        target -> {
          checkBounds(target, index);
          if (target instanceof View view) {
            machine.memory.write(view, index, value);
          } else if (index instanceof Const constant) {
            machine.objects.set((Obj) target, constant.asInt(), value);
          } else {
            atEach(
                (Obj) target,
                index,
                i -> {
                  machine.objects.set((Obj) target, i, value);
                  return null;
                });
          }
          return null;
        });
  }

  private void checkBounds(Val array, Value index) {
    if (length(array) instanceof Const length
        && (length.asInt() == 0
            || (index instanceof Const at
                && Integer.compareUnsigned(at.asInt(), length.asInt()) >= 0))) {
      throw machine.out.trap();
    }
  }

  private @Nullable Val atEach(Obj array, Value index, IntFunction<@Nullable Val> action) {
    int length = machine.heap.fields(array).length;
    boolean nested =
        array.site != null && array.site.instruction() instanceof MultiANewArrayInsnNode;
    if ((length > MAX_SELECTED || nested) && array.site != null && array.sealed == null) {
      machine.decisions.moveToMemory(array.site);
    }
    return machine.branch(length, i -> machine.out.apply(Op.EQ, index, Const.of(i)), action);
  }

  /** Returns a new array of {@code length} that starts with the elements of {@code source}. */
  Val copy(Val source, @Nullable Value length) {
    Site site = requireNonNull(machine.site);
    return requireNonNull(
        machine.onEach(
            source,
            target -> {
              Value available = length(target);
              Value wanted = length == null ? available : length;
              Val copy = create(ObjectAccess.typeOf(target), List.of(wanted), site);
              if (!(machine.out.apply(Op.MIN, available, wanted) instanceof Const count)) {
                throw machine.error(ShaderProblem.DYNAMIC_LENGTH);
              }
              for (int i = 0; i < count.asInt(); i++) {
                machine.spend(1);
                store(copy, Const.of(i), load(target, Const.of(i)));
              }
              return copy;
            }));
  }
}
