package io.meshwright.runtime.cpu.kernel;

import static java.lang.Float.floatToRawIntBits;
import static java.lang.Float.intBitsToFloat;
import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.ir.Expr;

/** A combiner of a reduction or a scan, on the bits of ints or of floats. */
enum Combination {
  INT_ADD(0),
  INT_MUL(1),
  INT_MIN(Integer.MAX_VALUE),
  INT_MAX(Integer.MIN_VALUE),
  INT_AND(-1),
  INT_OR(0),
  INT_XOR(0),
  FLOAT_ADD(floatToRawIntBits(0)),
  FLOAT_MUL(floatToRawIntBits(1)),
  FLOAT_MIN(floatToRawIntBits(Float.POSITIVE_INFINITY)),
  FLOAT_MAX(floatToRawIntBits(Float.NEGATIVE_INFINITY));

  /** The combination of no values. */
  final int ofNothing;

  Combination(int ofNothing) {
    this.ofNothing = ofNothing;
  }

  static Combination of(Expr.Subgroup expr) {
    return valueOf(expr.type().name() + "_" + requireNonNull(expr.combiner()).name());
  }

  int apply(int a, int b) {
    return switch (this) {
      case INT_ADD -> a + b;
      case INT_MUL -> a * b;
      case INT_MIN -> Math.min(a, b);
      case INT_MAX -> Math.max(a, b);
      case INT_AND -> a & b;
      case INT_OR -> a | b;
      case INT_XOR -> a ^ b;
      case FLOAT_ADD -> floatToRawIntBits(intBitsToFloat(a) + intBitsToFloat(b));
      case FLOAT_MUL -> floatToRawIntBits(intBitsToFloat(a) * intBitsToFloat(b));
      case FLOAT_MIN -> floatToRawIntBits(Math.min(intBitsToFloat(a), intBitsToFloat(b)));
      case FLOAT_MAX -> floatToRawIntBits(Math.max(intBitsToFloat(a), intBitsToFloat(b)));
    };
  }
}
