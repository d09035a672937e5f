package io.meshwright.runtime.cpu.kernel;

import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Ids;
import io.meshwright.compiler.ir.Op;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.ir.ValueType;
import java.util.ArrayList;
import java.util.List;

/** Spells out operations that vectors lack in those that they have, to the same bits. */
final class Lowering {
  private static final Const SIGN = Const.of(Integer.MIN_VALUE);

  /** From here on, every float is a whole number. */
  private static final Const WHOLE = Const.of(0x1p23f);

  private final List<Stmt> code = new ArrayList<>();
  private final Ids ids;
  private final Location at;

  private Lowering(Ids ids, Location at) {
    this.ids = ids;
    this.at = at;
  }

  static boolean has(Expr.Apply apply) {
    ValueType type = apply.operands().get(0).type();
    return switch (apply.op()) {
      case FLOOR, CEIL, RINT -> type == ValueType.FLOAT;
      case TO_INT -> type == ValueType.FLOAT && !Vectors.CASTS_TO_INT;
      case ULT, UMIN -> type == ValueType.INT;
      case DIV, REM ->
          type == ValueType.INT
              && apply.operands().get(1) instanceof Const divisor
              && divisor.asInt() > 0
              && Integer.bitCount(divisor.asInt()) == 1;
      default -> false;
    };
  }

  /** Returns what stands for a statement, which is mostly itself. */
  static List<Stmt> of(Stmt stmt, Ids ids) {
    if (!(stmt instanceof Stmt.Let let && let.expr() instanceof Expr.Apply apply && has(apply))) {
      return List.of(stmt);
    }
    Lowering lowering = new Lowering(ids, let.location());
    Value result = lowering.lower(apply);
    lowering.code.add(new Stmt.Let(let.target(), copy(result), let.location()));
    return lowering.code;
  }

  /** Returns an operation that gives its operand. */
  static Expr copy(Value value) {
    return new Expr.Apply(Op.SELECT, List.of(Const.TRUE, value, value));
  }

  private Value lower(Expr.Apply apply) {
    Value a = apply.operands().get(0);
    Value b = apply.operands().get(apply.operands().size() - 1);
    return switch (apply.op()) {
      case TO_INT -> toInt(a);
      case ULT -> op(Op.LT, op(Op.XOR, a, SIGN), op(Op.XOR, b, SIGN));
      case UMIN -> op(Op.XOR, op(Op.MIN, op(Op.XOR, a, SIGN), op(Op.XOR, b, SIGN)), SIGN);
      case DIV -> quotient(a, (Const) b);
      case REM -> op(Op.SUB, a, op(Op.MUL, quotient(a, (Const) b), b));
      default -> whole(apply.op(), a);
    };
  }

  private Value quotient(Value a, Const powerOfTwo) {
    Value bias = op(Op.AND, op(Op.SHR, a, Const.of(31)), Const.of(powerOfTwo.asInt() - 1));
    return op(
        Op.SHR, op(Op.ADD, a, bias), Const.of(Integer.numberOfTrailingZeros(powerOfTwo.asInt())));
  }

  private Value whole(Op op, Value x) {
    Value sign = op(Op.AND, op(Op.TO_BITS, x), SIGN);
    Value rounder = withSign(WHOLE, sign);
    Value rounded = op(Op.SUB, op(Op.ADD, x, rounder), rounder);
    if (op != Op.RINT) {
      Value passed = op == Op.FLOOR ? op(Op.LT, x, rounded) : op(Op.LT, rounded, x);
      Value back = op(Op.ADD, rounded, Const.of(op == Op.FLOOR ? -1f : 1f));
      rounded = op(Op.SELECT, passed, back, rounded);
    }
    return op(Op.SELECT, op(Op.LT, op(Op.ABS, x), WHOLE), withSign(rounded, sign), x);
  }

  private Value withSign(Value x, Value sign) {
    return op(Op.FROM_BITS, op(Op.OR, op(Op.TO_BITS, x), sign));
  }

  private Value toInt(Value x) {
    Value bits = op(Op.TO_BITS, x);
    Value size = op(Op.ABS, x);
    Value sign = op(Op.SHR, bits, Const.of(31));
    // With its leading 1 in the top bit, the significand is the float's size at an exponent of 31.
    Value significand = op(Op.OR, op(Op.SHL, bits, Const.of(8)), SIGN);
    Value shift = op(Op.SUB, Const.of(Float.MAX_EXPONENT + 31), op(Op.USHR, bits, Const.of(23)));
    Value signed = op(Op.SUB, op(Op.XOR, op(Op.USHR, significand, shift), sign), sign);
    Value saturated = op(Op.XOR, sign, Const.of(Integer.MAX_VALUE));
    Value large = op(Op.SELECT, op(Op.LT, size, Const.of(0x1p31f)), signed, saturated);
    return op(Op.SELECT, op(Op.LE, Const.of(1f), size), large, Const.of(0));
  }

  private Value op(Op op, Value... operands) {
    return ids.apply(code, at, op, operands);
  }
}
