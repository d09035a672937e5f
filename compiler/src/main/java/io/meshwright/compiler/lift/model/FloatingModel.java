package io.meshwright.compiler.lift.model;

import io.meshwright.dsl.math.Packing;

/**
 * Stands in for {@code Float} and {@code Double}. The tests look at the bits, since a driver may
 * assume that arithmetic never meets a NaN or an infinity.
 */
final class FloatingModel {
  private static final int FLOAT_INFINITY = 0x7F80_0000;
  private static final long DOUBLE_INFINITY = 0x7FF0_0000_0000_0000L;

  private FloatingModel() {}

  private static int magnitude(float value) {
    return Float.floatToRawIntBits(value) & Integer.MAX_VALUE;
  }

  private static long magnitude(double value) {
    return Double.doubleToRawLongBits(value) & Long.MAX_VALUE;
  }

  static boolean isNaN(float value) {
    return magnitude(value) > FLOAT_INFINITY;
  }

  static boolean isNaN(double value) {
    return magnitude(value) > DOUBLE_INFINITY;
  }

  static boolean isInfinite(float value) {
    return magnitude(value) == FLOAT_INFINITY;
  }

  static boolean isInfinite(double value) {
    return magnitude(value) == DOUBLE_INFINITY;
  }

  static boolean isFinite(float value) {
    return magnitude(value) < FLOAT_INFINITY;
  }

  static boolean isFinite(double value) {
    return magnitude(value) < DOUBLE_INFINITY;
  }

  static int floatToIntBits(float value) {
    return isNaN(value) ? 0x7FC0_0000 : Float.floatToRawIntBits(value);
  }

  static long doubleToLongBits(double value) {
    return isNaN(value) ? 0x7FF8_0000_0000_0000L : Double.doubleToRawLongBits(value);
  }

  static int compare(float a, float b) {
    return Integer.compare(ordered(floatToIntBits(a)), ordered(floatToIntBits(b)));
  }

  static int compare(double a, double b) {
    return Long.compare(ordered(doubleToLongBits(a)), ordered(doubleToLongBits(b)));
  }

  /** Turns sign and magnitude into a number that sorts as the float does. */
  private static int ordered(int bits) {
    return bits < 0 ? bits ^ Integer.MAX_VALUE : bits;
  }

  private static long ordered(long bits) {
    return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
  }

  static float float16ToFloat(short half) {
    return Packing.halfToFloat(half);
  }

  static short floatToFloat16(float value) {
    return Packing.floatToHalf(value);
  }
}
