package io.meshwright.compiler.lift.model;

/**
 * Stands in for the functions of {@code Math} that are not intrinsic. The exact ones skip their
 * tests, since an overflow is a case where Java would throw.
 */
final class MathModel {
  private MathModel() {}

  static int floorDiv(int a, int b) {
    return a / b - (wrongSide(a % b, b) ? 1 : 0);
  }

  static long floorDiv(long a, long b) {
    return a / b - (wrongSide(a % b, b) ? 1 : 0);
  }

  static long floorDiv(long a, int b) {
    return floorDiv(a, (long) b);
  }

  static int floorMod(int a, int b) {
    return a % b + (wrongSide(a % b, b) ? b : 0);
  }

  static long floorMod(long a, long b) {
    return a % b + (wrongSide(a % b, b) ? b : 0);
  }

  static int floorMod(long a, int b) {
    return (int) floorMod(a, (long) b);
  }

  static int ceilDiv(int a, int b) {
    return floorDiv(a, b) + (a % b != 0 ? 1 : 0);
  }

  static long ceilDiv(long a, long b) {
    return floorDiv(a, b) + (a % b != 0 ? 1 : 0);
  }

  private static boolean wrongSide(int remainder, int divisor) {
    return divisor < 0 ? remainder > 0 : remainder < 0;
  }

  private static boolean wrongSide(long remainder, long divisor) {
    return divisor < 0 ? remainder > 0 : remainder < 0;
  }

  static int addExact(int a, int b) {
    return a + b;
  }

  static long addExact(long a, long b) {
    return a + b;
  }

  static int subtractExact(int a, int b) {
    return a - b;
  }

  static long subtractExact(long a, long b) {
    return a - b;
  }

  static int multiplyExact(int a, int b) {
    return a * b;
  }

  static long multiplyExact(long a, long b) {
    return a * b;
  }

  static int toIntExact(long value) {
    return (int) value;
  }

  static long multiplyFull(int a, int b) {
    return (long) a * b;
  }

  static int clamp(long value, int min, int max) {
    return (int) clamp(value, (long) min, (long) max);
  }

  static long clamp(long value, long min, long max) {
    return Math.min(max, Math.max(value, min));
  }

  static float clamp(float value, float min, float max) {
    return Math.min(max, Math.max(value, min));
  }

  static double clamp(double value, double min, double max) {
    return Math.min(max, Math.max(value, min));
  }

  /** Adding a half first would round the sum; the distance to the floor decides without that. */
  static int round(float value) {
    float floor = (float) Math.floor(value);
    return (int) (value - floor >= 0.5f ? floor + 1 : floor);
  }

  static long round(double value) {
    double floor = Math.floor(value);
    return (long) (value - floor >= 0.5 ? floor + 1 : floor);
  }

  static float signum(float value) {
    return value > 0 ? 1 : value < 0 ? -1 : value;
  }

  static double signum(double value) {
    return value > 0 ? 1 : value < 0 ? -1 : value;
  }

  static float copySign(float magnitude, float sign) {
    return Float.floatToRawIntBits(sign) < 0 ? -Math.abs(magnitude) : Math.abs(magnitude);
  }

  static double copySign(double magnitude, double sign) {
    return Double.doubleToRawLongBits(sign) < 0 ? -Math.abs(magnitude) : Math.abs(magnitude);
  }

  static int getExponent(float value) {
    return (Float.floatToRawIntBits(value) >> 23 & 0xFF) - 127;
  }

  static double toRadians(double degrees) {
    return degrees * (Math.PI / 180);
  }

  static double toDegrees(double radians) {
    return radians * (180 / Math.PI);
  }

  static double log10(double value) {
    return Math.log(value) / Math.log(10);
  }

  static double cbrt(double value) {
    double root = Math.pow(Math.abs(value), 1.0 / 3);
    return value < 0 ? -root : root;
  }

  /** Scales by the larger side, so that no square overflows. */
  static double hypot(double a, double b) {
    double large = Math.max(Math.abs(a), Math.abs(b));
    double ratio = Math.min(Math.abs(a), Math.abs(b)) / large;
    return large == 0 ? 0 : large * Math.sqrt(1 + ratio * ratio);
  }
}
