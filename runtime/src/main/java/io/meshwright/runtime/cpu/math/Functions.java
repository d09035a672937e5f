package io.meshwright.runtime.cpu.math;

import static java.lang.Float.floatToRawIntBits;
import static java.lang.Float.intBitsToFloat;

import io.meshwright.compiler.ir.Op;
import java.util.List;

/**
 * {@link Math}'s functions in single precision, well within what Vulkan asks of a GPU. Each reduces
 * its argument and sums a Taylor series, with no branch that depends on a usual argument; the
 * unusual ones, such as NaN, go to {@code Math}. Generated code finds them by name.
 */
public final class Functions {
  /** The operations that are here, in the order of {@link #apply}. */
  public static final List<Op> OPS =
      List.of(
          Op.SIN, Op.COS, Op.TAN, Op.ASIN, Op.ACOS, Op.ATAN, Op.ATAN2, Op.TANH, Op.EXP, Op.LOG,
          Op.POW);

  /** Added to a float below 2^22, this rounds it, and leaves the integer in the low bits. */
  private static final float ROUNDER = 0x1.8p23f;

  /** Up to here, an angle's number of quarter turns has 18 bits. */
  private static final float MAX_ANGLE = 0x1p18f;

  private static final int SIGN = Integer.MIN_VALUE;
  private static final float PI = (float) Math.PI;
  private static final float LN_2 = 0.6931472f;
  private static final float LOG2_E = 1.442695f;

  /** The first 12 bits of ln 2, whose products with an exponent are exact, and the rest. */
  private static final float LN_2_HIGH = 0x1.62ep-1f;

  private static final float LN_2_LOW = 3.1946183e-5f;

  private Functions() {}

  /** Applies one of {@link #OPS}; those with one operand ignore {@code b}. */
  public static float apply(int function, float a, float b) {
    return switch (function) {
      case 0 -> sin(a);
      case 1 -> cos(a);
      case 2 -> tan(a);
      case 3 -> asin(a);
      case 4 -> acos(a);
      case 5 -> atan(a);
      case 6 -> atan2(a, b);
      case 7 -> tanh(a);
      case 8 -> exp(a);
      case 9 -> log(a);
      default -> pow(a, b);
    };
  }

  /** Returns the nearest whole number to a float below 2^22; a zero loses its sign. */
  public static float round(float x) {
    return (x + ROUNDER) - ROUNDER;
  }

  /** Returns {@link #round} as an int. */
  public static int roundToInt(float x) {
    return floatToRawIntBits(x + ROUNDER) - floatToRawIntBits(ROUNDER);
  }

  /** Returns the sine. */
  public static float sin(float x) {
    float usual = sine(x, 0);
    return Math.abs(x) <= MAX_ANGLE ? usual : (float) Math.sin(x);
  }

  /** Returns the cosine. */
  public static float cos(float x) {
    float usual = sine(x, 1);
    return Math.abs(x) <= MAX_ANGLE ? usual : (float) Math.cos(x);
  }

  /** Returns the tangent. */
  public static float tan(float x) {
    float usual = sine(x, 0) / sine(x, 1);
    return Math.abs(x) <= MAX_ANGLE ? usual : (float) Math.tan(x);
  }

  /** Returns the sine of an angle that is so many quarter turns further on. */
  private static float sine(float x, int further) {
    float turns = x * (2 / PI);
    float k = round(turns);
    // A quarter turn in parts of six bits, whose products with k are exact.
    float r =
        x - k * 0x1.9p0f - k * 0x1.08p-7f - k * 0x1.fp-13f - k * 0x1.a8p-19f - k * 0x1.110b46p-26f;
    float z = r * r;
    float odd = r * (1 + z * (-1f / 6 + z * (1f / 120 + z * (-1f / 5040 + z * (1f / 362_880)))));
    float even =
        1
            + z
                * (-0.5f
                    + z * (1f / 24 + z * (-1f / 720 + z * (1f / 40_320 + z * (-1f / 3_628_800)))));
    int quarter = roundToInt(turns) + further;
    return flipped((quarter & 1) == 0 ? odd : even, quarter << 30);
  }

  /** Returns the arc sine. */
  public static float asin(float x) {
    float usual = angle(x, otherLeg(x));
    return Math.abs(x) <= 1 ? usual : (float) Math.asin(x);
  }

  /** Returns the arc cosine. */
  public static float acos(float x) {
    float usual = angle(otherLeg(x), x);
    return Math.abs(x) <= 1 ? usual : (float) Math.acos(x);
  }

  private static float otherLeg(float x) {
    return (float) Math.sqrt((1 - x) * (1 + x));
  }

  /** Returns the arc tangent. */
  public static float atan(float x) {
    return atan2(x, 1);
  }

  /** Returns the angle of the point (x, y). */
  public static float atan2(float y, float x) {
    float usual = angle(y, x);
    return isPositiveNormal(Math.abs(x) + Math.abs(y)) ? usual : (float) Math.atan2(y, x);
  }

  private static float angle(float y, float x) {
    boolean steep = Math.abs(y) > Math.abs(x);
    float rise = steep ? Math.abs(x) : Math.abs(y);
    float run = steep ? Math.abs(y) : Math.abs(x);
    // Past 22.5 degrees, the angle is measured from the diagonal.
    boolean turned = rise > 0.41421357f * run;
    float t = (turned ? rise - run : rise) / (turned ? rise + run : run);
    float z = t * t;
    float tail = 1f / 9 + z * (-1f / 11 + z * (1f / 13 + z * (-1f / 15 + z * (1f / 17))));
    float series = t + t * z * (-1f / 3 + z * (1f / 5 + z * (-1f / 7 + z * tail)));
    float inOctant = turned ? PI / 4 + series : series;
    float inQuadrant = steep ? PI / 2 - inOctant : inOctant;
    return flipped(x < 0 ? PI - inQuadrant : inQuadrant, floatToRawIntBits(y));
  }

  /** Returns the hyperbolic tangent. */
  public static float tanh(float x) {
    float twice = Math.abs(x) > 10 ? 20 : 2 * Math.abs(x);
    float k = round(twice * LOG2_E);
    float scale = powerOfTwo(roundToInt(twice * LOG2_E));
    float grown = scale * expm1(twice - k * LN_2_HIGH - k * LN_2_LOW) + (scale - 1);
    return flipped(grown / (grown + 2), floatToRawIntBits(x));
  }

  /** Returns e to the power of x. */
  public static float exp(float x) {
    // Beyond these bounds the result is 0 or infinite. A NaN passes them.
    float within = x < -105 ? -105 : x > 90 ? 90 : x;
    float k = round(within * LOG2_E);
    return scaled(1 + expm1(within - k * LN_2_HIGH - k * LN_2_LOW), roundToInt(within * LOG2_E));
  }

  /** Returns e to the power of r, less 1, for r up to half of ln 2. */
  private static float expm1(float r) {
    float tail = 1f / 120 + r * (1f / 720 + r * (1f / 5040));
    return r + r * r * (0.5f + r * (1f / 6 + r * (1f / 24 + r * tail)));
  }

  /** Returns the natural logarithm. */
  public static float log(float x) {
    float exponent = exponent(x);
    float usual = exponent * LN_2_HIGH + (logOfRest(x) + exponent * LN_2_LOW);
    return isPositiveNormal(x) ? usual : (float) Math.log(x);
  }

  /** Returns the binary logarithm of a positive normal float; for infinity, 128. */
  public static float log2(float x) {
    return exponent(x) + logOfRest(x) * LOG2_E;
  }

  /** Returns the exponent of the nearest power of two, by ratio. */
  private static int exponent(float x) {
    return (floatToRawIntBits(x) - floatToRawIntBits(0.70710677f)) >> 23;
  }

  /** Returns the logarithm of what is left without that power of two. */
  private static float logOfRest(float x) {
    float f = intBitsToFloat(floatToRawIntBits(x) - (exponent(x) << 23)) - 1;
    float s = f / (2 + f);
    float z = s * s;
    return f - s * (f - z * (2f / 3 + z * (2f / 5 + z * (2f / 7 + z * (2f / 9)))));
  }

  /** Returns x to the power of y. As on a GPU, the error grows with the result's exponent. */
  @SuppressWarnings("ShortCircuitBoolean") // a wide kernel is faster without branches
  public static float pow(float x, float y) {
    float size = Math.abs(x);
    float exponent = y * log2(size);
    float within = exponent < -151 | size == 0 ? -151 : exponent > 129 ? 129 : exponent;
    float result = scaled(1 + expm1((within - round(within)) * LN_2), roundToInt(within));
    float usual = flipped(result, floatToRawIntBits(x) & roundToInt(y) << 31);
    boolean isUsual =
        Math.abs(y) < 0x1p22f
            & (isPositiveNormal(size) | (size == 0 & y > 0))
            & (floatToRawIntBits(x) >= 0 | y == round(y));
    return isUsual ? usual : (float) Math.pow(x, y);
  }

  /** Multiplies by a power of two in two steps, since it need not be a normal float itself. */
  private static float scaled(float x, int exponent) {
    return x * powerOfTwo(exponent >> 1) * powerOfTwo(exponent - (exponent >> 1));
  }

  private static float powerOfTwo(int exponent) {
    return intBitsToFloat((exponent + Float.MAX_EXPONENT) << 23);
  }

  /** Negates x if {@code sign} is negative. */
  private static float flipped(float x, int sign) {
    return intBitsToFloat(floatToRawIntBits(x) ^ (sign & SIGN));
  }

  private static boolean isPositiveNormal(float x) {
    return x >= Float.MIN_NORMAL && x <= Float.MAX_VALUE;
  }
}
