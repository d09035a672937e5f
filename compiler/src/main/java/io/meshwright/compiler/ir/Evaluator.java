package io.meshwright.compiler.ir;

import io.meshwright.compiler.ir.Value.Const;
import java.util.List;

/**
 * Computes operations on constants. It uses {@code StrictMath}, so that a build gives the same
 * bytes on every machine.
 */
public final class Evaluator {
  private Evaluator() {}

  /**
   * Returns the result of {@code op}.
   *
   * @throws ArithmeticException on an integer division by zero
   */
  public static Const evaluate(Op op, List<Const> operands) {
    Const a = operands.get(0);
    Const b = operands.get(Math.min(1, operands.size() - 1));
    if (op == Op.SELECT) {
      return a.bits() != 0 ? b : operands.get(2);
    }
    ValueType result = op.resultType(operands);
    if (!a.type().isFloating()) {
      return switch (op) {
        case TO_FLOAT -> Const.of((float) a.bits());
        case TO_DOUBLE -> Const.of((double) a.bits());
        default -> {
          long bits = integer(op, a.bits(), b.bits(), a.type() == ValueType.LONG);
          yield new Const(result, result == ValueType.INT ? (int) bits : bits);
        }
      };
    }
    double x = a.asDouble();
    double y = b.asDouble();
    return switch (op) {
      case EQ -> Const.of(x == y);
      case NE -> Const.of(x != y);
      case LT -> Const.of(x < y);
      case LE -> Const.of(x <= y);
      case TO_INT -> Const.of((int) x);
      case TO_LONG -> Const.of((long) x);
      case TO_BITS -> new Const(result, a.bits());
      case FMA ->
          result == ValueType.FLOAT
              ? Const.of(Math.fma(a.asFloat(), b.asFloat(), operands.get(2).asFloat()))
              : Const.of(Math.fma(x, y, operands.get(2).asDouble()));
      default -> {
        // A double has more than twice a float's digits, so rounding twice changes no basic result.
        double exact = floating(op, x, y);
        double canonical = Double.isNaN(exact) ? Double.NaN : exact;
        yield result == ValueType.FLOAT ? Const.of((float) canonical) : Const.of(canonical);
      }
    };
  }

  private static long integer(Op op, long a, long b, boolean wide) {
    long mask = wide ? -1 : 0xFFFF_FFFFL;
    int shift = (int) b & (wide ? 63 : 31);
    return switch (op) {
      case ADD -> a + b;
      case SUB -> a - b;
      case MUL -> a * b;
      case DIV -> a / b;
      case REM -> a % b;
      case NEG -> -a;
      case ABS -> Math.abs(a);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case UDIV -> Long.divideUnsigned(a & mask, b & mask);
      case UREM -> Long.remainderUnsigned(a & mask, b & mask);
      case UMIN -> Long.compareUnsigned(a, b) < 0 ? a : b;
      case AND -> a & b;
      case OR -> a | b;
      case XOR -> a ^ b;
      case NOT -> a ^ 1;
      case SHL -> a << shift;
      case SHR -> a >> shift;
      case USHR -> (a & mask) >>> shift;
      case EQ -> a == b ? 1 : 0;
      case NE -> a != b ? 1 : 0;
      case LT -> a < b ? 1 : 0;
      case LE -> a <= b ? 1 : 0;
      case ULT -> Long.compareUnsigned(a, b) < 0 ? 1 : 0;
      case TO_INT, TO_LONG, FROM_BITS -> a;
      case BIT_COUNT -> Integer.bitCount((int) a);
      case LEADING_ZEROS -> Integer.numberOfLeadingZeros((int) a);
      case TRAILING_ZEROS -> Integer.numberOfTrailingZeros((int) a);
      case REVERSE_BITS -> Integer.reverse((int) a);
      default -> throw new IllegalArgumentException(op + " on integers");
    };
  }

  private static double floating(Op op, double x, double y) {
    return switch (op) {
      case ADD -> x + y;
      case SUB -> x - y;
      case MUL -> x * y;
      case DIV -> x / y;
      case REM -> x % y;
      case NEG -> -x;
      case ABS -> Math.abs(x);
      case MIN -> Math.min(x, y);
      case MAX -> Math.max(x, y);
      case TO_FLOAT, TO_DOUBLE -> x;
      case SQRT -> StrictMath.sqrt(x);
      case FLOOR -> StrictMath.floor(x);
      case CEIL -> StrictMath.ceil(x);
      case RINT -> StrictMath.rint(x);
      case SIN -> StrictMath.sin(x);
      case COS -> StrictMath.cos(x);
      case TAN -> StrictMath.tan(x);
      case ASIN -> StrictMath.asin(x);
      case ACOS -> StrictMath.acos(x);
      case ATAN -> StrictMath.atan(x);
      case ATAN2 -> StrictMath.atan2(x, y);
      case SINH -> StrictMath.sinh(x);
      case COSH -> StrictMath.cosh(x);
      case TANH -> StrictMath.tanh(x);
      case EXP -> StrictMath.exp(x);
      case LOG -> StrictMath.log(x);
      case POW -> StrictMath.pow(x, y);
      default -> throw new IllegalArgumentException(op + " on floats");
    };
  }
}
