package io.meshwright.compiler.lift;

import io.meshwright.compiler.classfile.Field;
import io.meshwright.compiler.classfile.JdkClasses;
import io.meshwright.compiler.ir.AtomicOp;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Op;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.ValueType;
import io.meshwright.compiler.lift.Val.Num;
import io.meshwright.compiler.lift.Val.View;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The updates of an {@code AtomicInteger} from which its model builds the others. */
final class Atomics {
  private static final Map<Op, AtomicOp> COMBINERS =
      Map.of(
          Op.ADD,
          AtomicOp.ADD,
          Op.MIN,
          AtomicOp.MIN,
          Op.MAX,
          AtomicOp.MAX,
          Op.AND,
          AtomicOp.AND,
          Op.OR,
          AtomicOp.OR,
          Op.XOR,
          AtomicOp.XOR);

  private Atomics() {}

  /** Updates the first argument with the others, and returns the value before. */
  static Val update(Machine machine, AtomicOp op, List<Val> arguments) {
    Emitter out = machine.out;
    List<Value> operands = arguments.stream().skip(1).map(machine::number).toList();
    if (arguments.get(0) instanceof View view) {
      if (view.readOnly()) {
        throw machine.memory.readOnly(view.place().memory().space(), "This AtomicInteger");
      }
      return new Num(out.let(new Expr.Atomic(op, view.place().at(0), operands)));
    }
    // Only this invocation has the object, so plain arithmetic will do.
    Field field = machine.classes.fields(JdkClasses.ATOMIC_INTEGER).get(0);
    Value before = machine.number(machine.objects.get(arguments.get(0), field));
    Value after =
        switch (op) {
          case EXCHANGE -> operands.get(0);
          case COMPARE_EXCHANGE ->
              out.apply(
                  Op.SELECT, out.apply(Op.EQ, before, operands.get(0)), operands.get(1), before);
          default -> out.apply(Op.valueOf(op.name()), before, operands.get(0));
        };
    machine.objects.put(arguments.get(0), field, new Num(after));
    return new Num(before);
  }

  /** Evaluates {@code getAndAccumulate}: one instruction if the GPU has it, or else a loop. */
  static @Nullable Val accumulate(Machine machine, List<Val> arguments) {
    AtomicOp op = arguments.get(0) instanceof View ? recognize(machine, arguments.get(2)) : null;
    return op == null
        ? JdkModels.accumulateInLoop(machine, arguments)
        : update(machine, op, arguments.subList(0, 2));
  }

  /**
   * Applies a lambda that captures nothing to two unknowns, to see if it is one operation on them.
   */
  private static @Nullable AtomicOp recognize(Machine machine, Val function) {
    if (!(function instanceof Obj lambda)
        || lambda.lambda == null
        || machine.heap.fields(lambda).length > 0) {
      return null;
    }
    Value a = new Value.Temp(machine.out.newId(), ValueType.INT);
    Value b = new Value.Temp(machine.out.newId(), ValueType.INT);
    List<@Nullable Val> result = new ArrayList<>();
    List<Stmt> code =
        machine.out.collect(
            () ->
                result.add(
                    Lambdas.invoke(machine, lambda, "(II)I", List.of(new Num(a), new Num(b)))));
    return code.size() == 1
            && code.get(0) instanceof Stmt.Let let
            && new Num(let.target()).equals(result.get(0))
            && let.expr() instanceof Expr.Apply apply
            && apply.operands().containsAll(List.of(a, b))
        ? COMBINERS.get(apply.op())
        : null;
  }
}
