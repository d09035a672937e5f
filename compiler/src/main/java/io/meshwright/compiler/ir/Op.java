package io.meshwright.compiler.ir;

import java.util.List;

/**
 * A pure operation, with Java's meaning: integers wrap, shift counts are masked, conversions
 * saturate, and the named functions are those of {@code Math}, {@code Integer} and {@code Long},
 * rounded to float for float operands. {@link Evaluator} is the definition.
 *
 * <p>All operands have one type, except that a shift count is an int and the first operand of
 * {@link #SELECT} is a bool.
 */
public enum Op {
  ADD(2),
  SUB(2),
  MUL(2),
  DIV(2),
  REM(2),
  NEG(1),
  ABS(1),
  MIN(2),
  MAX(2),
  /** Unsigned, as are {@link #UREM}, {@link #UMIN} and {@link #ULT}. */
  UDIV(2),
  UREM(2),
  UMIN(2),
  /** On integers or bools, as are {@link #OR} and {@link #XOR}. */
  AND(2),
  OR(2),
  XOR(2),
  /** On bools. */
  NOT(1),
  SHL(2),
  SHR(2),
  USHR(2),
  /** On numbers, as are all comparisons. With a NaN, only {@link #NE} is true. */
  EQ(2),
  NE(2),
  LT(2),
  LE(2),
  ULT(2),
  /** {@code a ? b : c}. */
  SELECT(3),
  /** A cast from another number type, as are the next three. */
  TO_INT(1),
  TO_LONG(1),
  TO_FLOAT(1),
  TO_DOUBLE(1),
  /** The raw bits of a float as an int, or of a double as a long. */
  TO_BITS(1),
  FROM_BITS(1),
  /** On ints, as are the next three. */
  BIT_COUNT(1),
  LEADING_ZEROS(1),
  TRAILING_ZEROS(1),
  REVERSE_BITS(1),
  SQRT(1),
  FLOOR(1),
  CEIL(1),
  RINT(1),
  FMA(3),
  SIN(1),
  COS(1),
  TAN(1),
  ASIN(1),
  ACOS(1),
  ATAN(1),
  ATAN2(2),
  SINH(1),
  COSH(1),
  TANH(1),
  EXP(1),
  LOG(1),
  POW(2);

  private final int arity;

  Op(int arity) {
    this.arity = arity;
  }

  /** Returns the number of operands. */
  public int arity() {
    return arity;
  }

  /** Returns the type of the result for these operands. */
  public ValueType resultType(List<? extends Value> operands) {
    ValueType first = operands.get(0).type();
    return switch (this) {
      case EQ, NE, LT, LE, ULT -> ValueType.BOOL;
      case SELECT -> operands.get(1).type();
      case TO_INT -> ValueType.INT;
      case TO_LONG -> ValueType.LONG;
      case TO_FLOAT -> ValueType.FLOAT;
      case TO_DOUBLE -> ValueType.DOUBLE;
      case TO_BITS -> first == ValueType.FLOAT ? ValueType.INT : ValueType.LONG;
      case FROM_BITS -> first == ValueType.INT ? ValueType.FLOAT : ValueType.DOUBLE;
      default -> first;
    };
  }

  /** Returns whether this throws in Java when its second operand is an integer zero. */
  public boolean divides() {
    return this == DIV || this == REM || this == UDIV || this == UREM;
  }

  /** Returns whether this is a function that GPUs have in single precision only. */
  public boolean isTranscendental() {
    return compareTo(SIN) >= 0;
  }
}
