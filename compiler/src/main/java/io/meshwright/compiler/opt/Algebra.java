package io.meshwright.compiler.opt;

import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Op;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.ir.ValueType;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites an operation by what its operands are made of. Every rule keeps Java's result, except
 * that {@code (float) Math.sin(x)} and its kin are computed from arguments rounded to float.
 */
final class Algebra {
  /** How far into its operands a narrowing looks. */
  private static final int MAX_DEPTH = 12;

  /** The last steps of toRadians, toDegrees and log10, which count among the kin of sin. */
  private static final Set<List<Object>> SCALINGS =
      Set.of(
          List.of(Op.MUL, Const.of(Math.PI / 180)),
          List.of(Op.MUL, Const.of(180 / Math.PI)),
          List.of(Op.DIV, Const.of(StrictMath.log(10))));

  private final Map<Value, Expr.Apply> definitions;
  private final BiFunction<Op, List<Value>, Value> builder;

  Algebra(Map<Value, Expr.Apply> definitions, BiFunction<Op, List<Value>, Value> builder) {
    this.definitions = definitions;
    this.builder = builder;
  }

  private Value build(Op op, Value... operands) {
    return builder.apply(op, List.of(operands));
  }

  /** Returns the operands of the operation that gave {@code value}, if it was {@code op}. */
  private @Nullable List<Value> madeBy(Op op, Value value) {
    Expr.Apply definition = definitions.get(value);
    return definition != null && definition.op() == op ? definition.operands() : null;
  }

  /** Returns a simpler value that equals {@code apply}, or null. */
  @Nullable Value simplify(Expr.Apply apply) {
    List<Value> operands = apply.operands();
    Value a = operands.get(0);
    Value b = operands.get(Math.min(1, operands.size() - 1));
    return switch (apply.op()) {
      case NOT -> not(a);
      case SELECT -> select(a, b, operands.get(2));
      case EQ, NE, LT, LE -> compare(apply.op(), a, b);
      case AND -> isBitField(a, b) ? build(Op.AND, unsignedShift(a), b) : flags(Op.AND, a, b);
      case OR, XOR -> flags(apply.op(), a, b);
      case TO_INT, TO_LONG, TO_FLOAT -> convert(apply.op(), a);
      case POW -> b instanceof Const two && two.asDouble() == 2 ? build(Op.MUL, a, a) : null;

      default -> null;
    };
  }

  private @Nullable Value not(Value value) {
    Expr.Apply inner = definitions.get(value);
    if (inner == null) {
      return null;
    }
    Value a = inner.operands().get(0);
    return switch (inner.op()) {
      case NOT -> a;
      case EQ, NE -> build(inner.op() == Op.EQ ? Op.NE : Op.EQ, a, inner.operands().get(1));
      case LT, LE ->
          a.type().isInteger()
              ? build(inner.op() == Op.LT ? Op.LE : Op.LT, inner.operands().get(1), a)
              : null;
      default -> null;
    };
  }

  private @Nullable Value select(Value condition, Value a, Value b) {
    List<Value> negated = madeBy(Op.NOT, condition);
    if (negated != null) {
      return build(Op.SELECT, negated.get(0), b, a);
    } else if (a.type() == ValueType.BOOL && a instanceof Const) {
      return a.equals(Const.TRUE)
          ? build(Op.OR, condition, b)
          : build(Op.AND, build(Op.NOT, condition), b);
    } else if (a.type() == ValueType.BOOL && b instanceof Const) {
      return b.equals(Const.TRUE)
          ? build(Op.OR, build(Op.NOT, condition), a)
          : build(Op.AND, condition, a);
    }
    List<Value> first = madeBy(Op.SELECT, a);
    List<Value> second = madeBy(Op.SELECT, b);
    if (first != null && first.get(0).equals(condition)) {
      return build(Op.SELECT, condition, first.get(1), b);
    } else if (second != null && second.get(0).equals(condition)) {
      return build(Op.SELECT, condition, a, second.get(2));
    } else if (!(a instanceof Const && b instanceof Const) && isFlag(a) && isFlag(b)) {
      return flag(build(Op.SELECT, condition, truth(a), truth(b)));
    }
    return null;
  }

  /** Returns whether a value is a JVM boolean whose condition is at hand. */
  private boolean isFlag(Value value) {
    List<Value> choice = madeBy(Op.SELECT, value);
    return choice == null ? isBit(value) : isBit(choice.get(1)) && isBit(choice.get(2));
  }

  private static boolean isBit(Value value) {
    return value.equals(Const.of(0)) || value.equals(Const.of(1));
  }

  private Value truth(Value flag) {
    return build(Op.NE, flag, Const.of(0));
  }

  private Value flag(Value condition) {
    return build(Op.SELECT, condition, Const.of(1), Const.of(0));
  }

  /**
   * Returns whether a mask keeps none of the sign bits of a shift. Drivers know the unsigned form.
   */
  private boolean isBitField(Value value, Value mask) {
    List<Value> shift = madeBy(Op.SHR, value);
    return shift != null
        && value.type() == ValueType.INT
        && shift.get(1) instanceof Const count
        && mask instanceof Const bits
        && Integer.numberOfLeadingZeros(bits.asInt()) >= (count.asInt() & 31);
  }

  private Value unsignedShift(Value shifted) {
    return builder.apply(Op.USHR, Objects.requireNonNull(madeBy(Op.SHR, shifted)));
  }

  private @Nullable Value flags(Op op, Value a, Value b) {
    if (op == Op.XOR && (a.equals(Const.TRUE) || b.equals(Const.TRUE))) {
      return build(Op.NOT, a.equals(Const.TRUE) ? b : a);
    }
    return isFlag(a) && isFlag(b) ? flag(build(op, truth(a), truth(b))) : null;
  }

  private @Nullable Value compare(Op op, Value a, Value b) {
    List<Value> choice = madeBy(Op.SELECT, a instanceof Const ? b : a);
    if (choice != null
        && (a instanceof Const || b instanceof Const)
        && isChoiceOfConstants(choice, MAX_DEPTH)) {
      UnaryOperator<Value> test =
          option -> a instanceof Const ? build(op, a, option) : build(op, option, b);
      return build(Op.SELECT, choice.get(0), test.apply(choice.get(1)), test.apply(choice.get(2)));
    }
    return isWide(a) && fits(a, MAX_DEPTH) && fits(b, MAX_DEPTH)
        ? build(op, narrow(a), narrow(b))
        : null;
  }

  private boolean isChoiceOfConstants(List<Value> choice, int depth) {
    boolean first = choice.get(1) instanceof Const;
    Value other = choice.get(first ? 2 : 1);
    List<Value> inner = madeBy(Op.SELECT, other);
    return (first || choice.get(2) instanceof Const)
        && (other instanceof Const
            || (depth > 0 && inner != null && isChoiceOfConstants(inner, depth - 1)));
  }

  private static boolean isWide(Value value) {
    return value.type() == ValueType.LONG || value.type() == ValueType.DOUBLE;
  }

  /** Returns whether a long is exactly an int's value, or a double exactly a float's. */
  private boolean fits(Value value, int depth) {
    boolean isLong = value.type() == ValueType.LONG;
    if (value instanceof Const constant) {
      return isLong
          ? constant.bits() == constant.asInt()
          : (float) constant.asDouble() == constant.asDouble();
    }
    Expr.Apply made = definitions.get(value);
    return made != null
        && depth > 0
        && switch (made.op()) {
          case TO_LONG -> made.operands().get(0).type() == ValueType.INT;
          case TO_DOUBLE -> made.operands().get(0).type() == ValueType.FLOAT;
          case MIN, MAX, SELECT -> numbers(made).allMatch(operand -> fits(operand, depth / 2));
          case NEG, ABS, FLOOR, CEIL, RINT -> !isLong && fits(made.operands().get(0), depth - 1);
          default -> false;
        };
  }

  private static Stream<Value> numbers(Expr.Apply apply) {
    return apply.operands().stream().filter(Algebra::isWide);
  }

  private Value narrow(Value wide) {
    return build(wide.type() == ValueType.LONG ? Op.TO_INT : Op.TO_FLOAT, wide);
  }

  private Value narrowed(Expr.Apply apply) {
    return builder.apply(
        apply.op(),
        apply.operands().stream()
            .map(operand -> isWide(operand) ? narrow(operand) : operand)
            .toList());
  }

  private @Nullable Value convert(Op op, Value value) {
    Expr.Apply made = definitions.get(value);
    if (made == null || !isWide(value)) {
      return null;
    }
    Value source = made.operands().get(0);
    boolean isLong = value.type() == ValueType.LONG;
    if (made.op() == (isLong ? Op.TO_LONG : Op.TO_DOUBLE)) {
      boolean exact =
          source.type() == ValueType.INT || (!isLong && source.type() == ValueType.FLOAT);
      return exact ? build(op, source) : null;
    } else if (op != (isLong ? Op.TO_INT : Op.TO_FLOAT)) {
      return fits(value, MAX_DEPTH) ? build(op, narrow(value)) : null;
    }
    return fits(value, MAX_DEPTH) || (!isLong && roundsAlike(made)) ? narrowed(made) : null;
  }

  /** Returns whether computing {@code made} in float gives its result rounded to float. */
  private boolean roundsAlike(Expr.Apply made) {
    return switch (made.op()) {
      case NEG, ABS, MIN, MAX, SELECT, SQRT -> true;
      // A double has more than twice a float's digits, so one such step rounds to the same float.
      case ADD, SUB, MUL, DIV, REM ->
          numbers(made).allMatch(operand -> fits(operand, MAX_DEPTH))
              || SCALINGS.contains(List.of(made.op(), made.operands().get(1)));
      default -> made.op().isTranscendental();
    };
  }
}
