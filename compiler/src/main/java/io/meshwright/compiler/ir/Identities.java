package io.meshwright.compiler.ir;

import io.meshwright.compiler.ir.Value.Const;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Results that follow from an operation's operands alone, with nothing to compute at run time. */
public final class Identities {
  private Identities() {}

  /**
   * Returns the result of {@code op} if it is a constant or one of the operands; otherwise null.
   */
  public static @Nullable Value known(Op op, List<Value> operands) {
    Value a = operands.get(0);
    Value b = operands.get(Math.min(1, operands.size() - 1));
    if (op.divides() && b.type().isInteger() && is(b, 0)) {
      return null;
    } else if (a instanceof Const
        && b instanceof Const
        && operands.get(operands.size() - 1) instanceof Const) {
      @SuppressWarnings("unchecked") // all are constants, and the list is only read
      List<Const> constants = (List<Const>) (List<? extends Value>) operands;
      return Evaluator.evaluate(op, constants);
    }
    return switch (op) {
      case SELECT -> select(a, b, operands.get(2));
      case TO_INT, TO_LONG, TO_FLOAT, TO_DOUBLE -> op.resultType(operands) == a.type() ? a : null;
      default ->
          operands.size() != 2
              ? null
              : a.type().isFloating() ? floating(op, a, b) : integer(op, a, b);
    };
  }

  private static @Nullable Value select(Value condition, Value a, Value b) {
    if (condition instanceof Const || a.equals(b)) {
      return condition.equals(Const.TRUE) ? a : b;
    }
    return a.equals(Const.TRUE) && b.equals(Const.FALSE) ? condition : null;
  }

  /** Adding zero is not here: it would turn -0 into 0. */
  private static @Nullable Value floating(Op op, Value a, Value b) {
    if ((op == Op.MUL || op == Op.DIV) && b instanceof Const one && one.asDouble() == 1) {
      return a;
    }
    return op == Op.MUL && a instanceof Const one && one.asDouble() == 1 ? b : null;
  }

  private static @Nullable Value integer(Op op, Value a, Value b) {
    long ones = a.type() == ValueType.BOOL ? 1 : -1;
    boolean same = a.equals(b);
    return switch (op) {
      case ADD, XOR -> is(a, 0) ? b : is(b, 0) ? a : null;
      case SUB -> same ? Const.zero(a.type()) : is(b, 0) ? a : null;
      case MUL -> is(a, 1) || is(b, 0) ? b : is(b, 1) || is(a, 0) ? a : null;
      case DIV, UDIV -> is(b, 1) ? a : null;
      case REM, UREM -> is(b, 1) ? Const.zero(a.type()) : null;
      case AND -> same || is(a, ones) || is(b, 0) ? b : is(b, ones) || is(a, 0) ? a : null;
      case OR -> same || is(a, 0) || is(b, ones) ? b : is(b, 0) || is(a, ones) ? a : null;
      case SHL, SHR, USHR -> is(b, 0) ? a : null;
      case MIN, MAX, UMIN -> same ? a : null;
      case EQ, LE -> same ? Const.TRUE : null;
      case NE, LT, ULT -> same ? Const.FALSE : null;
      default -> null;
    };
  }

  private static boolean is(Value value, long bits) {
    return value instanceof Const constant && constant.bits() == bits;
  }
}
