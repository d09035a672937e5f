package io.meshwright.compiler.glsl;

import io.meshwright.compiler.analysis.Range;
import io.meshwright.compiler.glsl.Helpers.Helper;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Op;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.ValueType;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** Writes the IR's operations in GLSL, with the guards that their operands' ranges call for. */
final class Operations {
  private final Helpers helpers;

  Operations(Helpers helpers) {
    this.helpers = helpers;
  }

  /** Returns whether an operation's operands must be plain names: it repeats or may skip them. */
  static boolean needsNames(Expr.Apply apply) {
    return apply.op() == Op.SELECT
        || apply.op() == Op.REM
        || apply.operands().get(0).type() == ValueType.BOOL;
  }

  /** Returns an expression, which is in parentheses or is a call. */
  String write(Expr.Apply apply, Function<Value, String> operand, Function<Value, Range> range) {
    List<String> texts = apply.operands().stream().map(operand).toList();
    ValueType type = apply.operands().get(0).type();
    Op op = apply.op();
    String a = texts.get(0);
    String b = texts.get(Math.min(1, texts.size() - 1));
    boolean logical = type == ValueType.BOOL;
    return switch (op) {
      case ADD -> infix(a, "+", b);
      case SUB -> infix(a, "-", b);
      case MUL -> infix(a, "*", b);
      case DIV, REM ->
          type.isInteger()
              ? divide(apply, a, b, range)
              : op == Op.DIV ? infix(a, "/", b) : helper(Helper.REMAINDER, apply, texts);
      case UDIV -> signed(type, unsigned(type, a) + " / " + unsigned(type, b));
      case UREM -> signed(type, unsigned(type, a) + " % " + unsigned(type, b));
      case UMIN -> signed(type, call("min", List.of(unsigned(type, a), unsigned(type, b))));
      case NEG -> "(-" + a + ")";
      case NOT -> "(!" + a + ")";
      case AND -> infix(a, logical ? "&&" : "&", b);
      case OR -> infix(a, logical ? "||" : "|", b);
      case XOR -> infix(a, logical ? "!=" : "^", b);
      case SHL -> infix(a, "<<", count(apply, b, range));
      case SHR -> infix(a, ">>", count(apply, b, range));
      case USHR -> signed(type, unsigned(type, a) + " >> " + count(apply, b, range));
      case EQ -> infix(a, "==", b);
      case NE -> infix(a, "!=", b);
      case LT -> infix(a, "<", b);
      case LE -> infix(a, "<=", b);
      case ULT -> infix(unsigned(type, a), "<", unsigned(type, b));
      case SELECT -> "(" + a + " ? " + b + " : " + texts.get(2) + ")";
      case TO_INT, TO_LONG ->
          type.isFloating()
              ? helper(Helper.SATURATE, apply, texts)
              : call(Types.name(apply.type()), texts);
      case TO_FLOAT, TO_DOUBLE -> call(Types.name(apply.type()), texts);
      case TO_BITS -> call(type == ValueType.FLOAT ? "floatBitsToInt" : "doubleBitsToInt64", texts);
      case FROM_BITS -> call(type == ValueType.INT ? "intBitsToFloat" : "int64BitsToDouble", texts);
      case BIT_COUNT -> call("bitCount", texts);
      case LEADING_ZEROS -> "(31 - findMSB(" + unsigned(type, a) + "))";
      case TRAILING_ZEROS -> "int(min(uint(findLSB(" + a + ")), 32u))";
      case REVERSE_BITS -> call("bitfieldReverse", texts);
      case RINT -> call("roundEven", texts);
      case ABS, MIN, MAX, SQRT, FLOOR, CEIL, FMA -> call(op.name().toLowerCase(Locale.ROOT), texts);
      case SIN, COS, TAN, ASIN, ACOS, ATAN, ATAN2, SINH, COSH, TANH, EXP, LOG, POW ->
          type == ValueType.FLOAT
              ? transcendental(op, texts)
              : "double("
                  + transcendental(op, texts.stream().map(text -> "float(" + text + ")").toList())
                  + ")";
    };
  }

  private String transcendental(Op op, List<String> operands) {
    return switch (op) {
      case POW -> call(helpers.use(Helper.POWER, ValueType.FLOAT, ValueType.FLOAT), operands);
      case ATAN2 ->
          call(helpers.use(Helper.ARC_TANGENT, ValueType.FLOAT, ValueType.FLOAT), operands);
      // Beyond 10 the result is 1 in float, and some drivers would divide two infinities.
      case TANH -> "tanh(clamp(" + operands.get(0) + ", -10.0, 10.0))";
      default -> call(op.name().toLowerCase(Locale.ROOT), operands);
    };
  }

  /** Vulkan leaves the remainder of negative numbers undefined, so it is made from the quotient. */
  private String divide(Expr.Apply apply, String a, String b, Function<Value, Range> range) {
    ValueType type = apply.type();
    Range dividend = range.apply(apply.operands().get(0));
    Range divisor = range.apply(apply.operands().get(1));
    if (dividend.min() >= 0 && divisor.min() >= 0) {
      return signed(
          type, unsigned(type, a) + (apply.op() == Op.DIV ? " / " : " % ") + unsigned(type, b));
    }
    boolean overflows =
        divisor.contains(-1)
            && dividend.contains(type == ValueType.INT ? Integer.MIN_VALUE : Long.MIN_VALUE);
    String quotient = overflows ? helper(Helper.DIVIDE, apply, List.of(a, b)) : infix(a, "/", b);
    return apply.op() == Op.DIV ? quotient : "(" + a + " - " + quotient + " * " + b + ")";
  }

  private static String count(Expr.Apply shift, String count, Function<Value, Range> range) {
    int mask = shift.type() == ValueType.INT ? 31 : 63;
    return range.apply(shift.operands().get(1)).within(0, mask)
        ? count
        : infix(count, "&", String.valueOf(mask));
  }

  private String helper(Helper helper, Expr.Apply apply, List<String> operands) {
    return call(helpers.use(helper, apply.operands().get(0).type(), apply.type()), operands);
  }

  private static String infix(String a, String operator, String b) {
    return "(" + a + " " + operator + " " + b + ")";
  }

  static String call(String function, List<String> operands) {
    return function + "(" + String.join(", ", operands) + ")";
  }

  private static String unsigned(ValueType type, String operand) {
    return "u" + signed(type, operand);
  }

  private static String signed(ValueType type, String expression) {
    return Types.name(type) + "(" + expression + ")";
  }
}
