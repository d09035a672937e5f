package io.meshwright.dsl.math;

/**
 * GLSL's functions on single numbers, with GLSL's order of arguments, for a static import. They
 * take and return floats where {@link Math} has only doubles. For {@code abs}, {@code min} and
 * {@code max}, use {@code Math}.
 */
public final class Scalars {
  /** Half a turn, in radians. */
  public static final float PI = (float) Math.PI;

  /** A whole turn, in radians. */
  public static final float TAU = 2 * PI;

  private static final float LOG2_E = 1.442695f;
  private static final int SQRT_HALF_BITS = 0x3f3504f3;

  private Scalars() {}

  /** Limits {@code x} to the range from {@code low} to {@code high}. If they cross, high wins. */
  public static float clamp(float x, float low, float high) {
    return Math.min(Math.max(x, low), high);
  }

  /** Limits {@code x} to the range from {@code low} to {@code high}. If they cross, high wins. */
  public static int clamp(int x, int low, int high) {
    return Math.min(Math.max(x, low), high);
  }

  /** Limits {@code x} to the range from 0 to 1. */
  public static float saturate(float x) {
    return clamp(x, 0f, 1f);
  }

  /** Blends linearly: exactly {@code a} at {@code t = 0}, and exactly {@code b} at 1. */
  public static float mix(float a, float b, float t) {
    return a * (1 - t) + b * t;
  }

  /** Returns 0 if {@code x} is below {@code edge}, or else 1. */
  public static float step(float edge, float x) {
    return x < edge ? 0 : 1;
  }

  /** Rises along a cubic from 0, for {@code x} up to {@code low}, to 1 from {@code high} on. */
  public static float smoothstep(float low, float high, float x) {
    float t = saturate((x - low) / (high - low));
    return t * t * (3 - 2 * t);
  }

  /** Returns -1 or 1 by the sign of {@code x}. Zero and NaN stay as they are. */
  public static float sign(float x) {
    return x > 0 ? 1 : x < 0 ? -1 : x;
  }

  /** Returns -1, 0 or 1 by the sign of {@code x}. */
  public static int sign(int x) {
    return clamp(x, -1, 1);
  }

  /** Rounds down to a whole number. */
  public static float floor(float x) {
    return (float) Math.floor(x);
  }

  /** Rounds up to a whole number. */
  public static float ceil(float x) {
    return (float) Math.ceil(x);
  }

  /** Rounds to the nearest whole number, and a tie to the even one. */
  public static float rint(float x) {
    return (float) Math.rint(x);
  }

  /** Rounds towards zero to a whole number. */
  public static float trunc(float x) {
    return x < 0 ? ceil(x) : floor(x);
  }

  /** Returns {@code x - floor(x)}. */
  public static float fract(float x) {
    return x - floor(x);
  }

  /**
   * Returns {@code x - divisor * floor(x / divisor)}: unlike {@code %}, with the divisor's sign.
   */
  public static float mod(float x, float divisor) {
    return x - divisor * floor(x / divisor);
  }

  /** Returns the remainder that, unlike {@code %}, has the sign of {@code divisor}. */
  public static int mod(int x, int divisor) {
    int remainder = x % divisor;
    return remainder != 0 && (remainder ^ divisor) < 0 ? remainder + divisor : remainder;
  }

  /** Returns the square root. */
  public static float sqrt(float x) {
    return (float) Math.sqrt(x);
  }

  /** Returns 1 over the square root. */
  public static float inverseSqrt(float x) {
    return 1 / sqrt(x);
  }

  /** Returns {@code x} to the power {@code exponent}. */
  public static float pow(float x, float exponent) {
    return (float) Math.pow(x, exponent);
  }

  /** Returns e to the power {@code x}. */
  public static float exp(float x) {
    return (float) Math.exp(x);
  }

  /** Returns 2 to the power {@code x}. */
  public static float exp2(float x) {
    return pow(2, x);
  }

  /** Returns the natural logarithm. */
  public static float log(float x) {
    return (float) Math.log(x);
  }

  /** Returns the logarithm to base 2. */
  public static float log2(float x) {
    // With the exponent taken out, a power of two is not rounded to just below its whole number.
    int bits = Float.floatToRawIntBits(x);
    int exponent =
        x >= Float.MIN_NORMAL && x <= Float.MAX_VALUE ? (bits - SQRT_HALF_BITS) >> 23 : 0;
    return (float) exponent + log(Float.intBitsToFloat(bits - (exponent << 23))) * LOG2_E;
  }

  /** Converts degrees to radians. */
  public static float radians(float degrees) {
    return degrees * (PI / 180);
  }

  /** Converts radians to degrees. */
  public static float degrees(float radians) {
    return radians * (180 / PI);
  }

  /** Returns the sine. */
  public static float sin(float radians) {
    return (float) Math.sin(radians);
  }

  /** Returns the cosine. */
  public static float cos(float radians) {
    return (float) Math.cos(radians);
  }

  /** Returns the tangent. */
  public static float tan(float radians) {
    return (float) Math.tan(radians);
  }

  /** Returns the arc sine, from -PI/2 to PI/2. */
  public static float asin(float x) {
    return (float) Math.asin(x);
  }

  /** Returns the arc cosine, from 0 to PI. */
  public static float acos(float x) {
    return (float) Math.acos(x);
  }

  /** Returns the arc tangent, from -PI/2 to PI/2. */
  public static float atan(float x) {
    return (float) Math.atan(x);
  }

  /** Returns the angle of the point (x, y), from -PI to PI. */
  public static float atan2(float y, float x) {
    return (float) Math.atan2(y, x);
  }

  /** Returns the hyperbolic sine. */
  public static float sinh(float x) {
    return (float) Math.sinh(x);
  }

  /** Returns the hyperbolic cosine. */
  public static float cosh(float x) {
    return (float) Math.cosh(x);
  }

  /** Returns the hyperbolic tangent. */
  public static float tanh(float x) {
    return (float) Math.tanh(x);
  }

  /** Returns the inverse hyperbolic sine, for {@code x} whose square is finite. */
  public static float asinh(float x) {
    return sign(x) * log(Math.abs(x) + sqrt(x * x + 1));
  }

  /** Returns the inverse hyperbolic cosine, for {@code x} from 1 on whose square is finite. */
  public static float acosh(float x) {
    return log(x + sqrt((x - 1) * (x + 1)));
  }

  /** Returns the inverse hyperbolic tangent, for {@code x} between -1 and 1. */
  public static float atanh(float x) {
    return log((1 + x) / (1 - x)) / 2;
  }

  /** Returns {@code x} times 2 to the power {@code exponent}, for exponents from -252 to 254. */
  public static float ldexp(float x, int exponent) {
    int half = exponent >> 1;
    return x
        * Float.intBitsToFloat((half + 127) << 23)
        * Float.intBitsToFloat((exponent - half + 127) << 23);
  }

  /**
   * Returns {@code count} bits of {@code x} from bit {@code offset} up, sign-extended. The field
   * must lie within the 32 bits.
   */
  public static int bitfieldExtract(int x, int offset, int count) {
    return count == 0 ? 0 : (x << (32 - offset - count)) >> (32 - count);
  }

  /** As {@link #bitfieldExtract}, with zeros above the field. */
  public static int bitfieldExtractUnsigned(int x, int offset, int count) {
    return (x >>> offset) & lowBits(count);
  }

  /**
   * Replaces {@code count} bits of {@code x} from bit {@code offset} up by the low bits of {@code
   * field}. The field must lie within the 32 bits.
   */
  public static int bitfieldInsert(int x, int field, int offset, int count) {
    int mask = lowBits(count) << offset;
    return (x & ~mask) | ((field << offset) & mask);
  }

  private static int lowBits(int count) {
    return count == 0 ? 0 : -1 >>> (32 - count);
  }
}
