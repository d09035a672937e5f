package io.meshwright.runtime.cpu.kernel;

import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.SubgroupOp;
import io.meshwright.compiler.ir.Value;
import java.util.List;
import org.objectweb.asm.Type;

/** Writes a collective operation, as one call of {@link Subgroups} or {@link Quads}. */
final class ExchangeEmitter {
  private static final String COMBINE = "(II" + Type.getDescriptor(Combination.class);

  private final Bytecode code;
  private final Homes homes;

  ExchangeEmitter(Bytecode code, Homes homes) {
    this.code = code;
    this.homes = homes;
  }

  void emit(Stmt.Let let) {
    if (let.expr() instanceof Expr.Derivative derivative) {
      code.self();
      row(let.target(), 0);
      row(derivative.value(), 0);
      code.iconst(derivative.axis());
      code.callStatic(Quads.class, "derive", "(L" + Bytecode.BASE + ";III)V");
    } else {
      subgroup(let.target(), (Expr.Subgroup) let.expr());
    }
  }

  private void subgroup(Value result, Expr.Subgroup expr) {
    List<Value> operands = expr.operands();
    code.field("subgroups", Subgroups.class);
    row(result, 0);
    if (!operands.isEmpty()) {
      row(operands.get(0), 0);
    }
    switch (expr.op()) {
      case ELECT -> call("elect", "(I)V");
      case ALL -> reduce(Combination.INT_AND);
      case ANY -> reduce(Combination.INT_OR);
      case BALLOT -> {
        code.push(operands.get(1));
        call("ballot", "(III)V");
      }
      case BROADCAST_FIRST -> call("broadcastFirst", "(II)V");
      case BROADCAST, SHUFFLE -> {
        row(operands.get(1), 1);
        call("shuffle", "(III)V");
      }
      case REDUCE -> reduce(Combination.of(expr));
      case INCLUSIVE_SCAN, EXCLUSIVE_SCAN -> {
        code.push(Combination.of(expr));
        code.push(Value.Const.of(expr.op() == SubgroupOp.INCLUSIVE_SCAN));
        call("scan", COMBINE + "Z)V");
      }
    }
  }

  private void reduce(Combination combination) {
    code.push(combination);
    call("reduce", COMBINE + ")V");
  }

  private void call(String name, String descriptor) {
    code.call(Subgroups.class, name, descriptor);
  }

  /** Pushes the row of a value. A uniform one has none, and is spread over a spare row. */
  private void row(Value value, int spare) {
    Homes.Scratch row = homes.rowOf(value);
    if (row != null) {
      code.push(Value.Const.of(row.offset()));
    } else {
      code.field("subgroups", Subgroups.class);
      code.push(Value.Const.of(homes.spareRow(spare).offset()));
      code.push(value);
      code.toBits(value.type());
      call("spread", "(II)I");
    }
  }
}
