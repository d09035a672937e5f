package io.meshwright.dsl.math;

/**
 * Small number formats packed into ints, as in GLSL. The first component takes the lowest bits, and
 * values round to the nearest, a tie to the even one.
 */
public final class Packing {
  private Packing() {}

  /** Packs four values, clamped to the range from 0 to 1, into 8 bits each. */
  public static int packUnorm4x8(Vec4 v) {
    return unorm(v.x(), 8)
        | (unorm(v.y(), 8) << 8)
        | (unorm(v.z(), 8) << 16)
        | (unorm(v.w(), 8) << 24);
  }

  /** Reverses {@link #packUnorm4x8}. */
  public static Vec4 unpackUnorm4x8(int packed) {
    return new Vec4(
        fromUnorm(packed, 0, 8),
        fromUnorm(packed, 8, 8),
        fromUnorm(packed, 16, 8),
        fromUnorm(packed, 24, 8));
  }

  /** Packs two values, clamped to the range from 0 to 1, into 16 bits each. */
  public static int packUnorm2x16(Vec2 v) {
    return unorm(v.x(), 16) | (unorm(v.y(), 16) << 16);
  }

  /** Reverses {@link #packUnorm2x16}. */
  public static Vec2 unpackUnorm2x16(int packed) {
    return new Vec2(fromUnorm(packed, 0, 16), fromUnorm(packed, 16, 16));
  }

  /** Packs four values, clamped to the range from -1 to 1, into 8 bits each. */
  public static int packSnorm4x8(Vec4 v) {
    return snorm(v.x(), 8)
        | (snorm(v.y(), 8) << 8)
        | (snorm(v.z(), 8) << 16)
        | (snorm(v.w(), 8) << 24);
  }

  /** Reverses {@link #packSnorm4x8}. */
  public static Vec4 unpackSnorm4x8(int packed) {
    return new Vec4(
        fromSnorm(packed, 0, 8),
        fromSnorm(packed, 8, 8),
        fromSnorm(packed, 16, 8),
        fromSnorm(packed, 24, 8));
  }

  /** Packs two values, clamped to the range from -1 to 1, into 16 bits each. */
  public static int packSnorm2x16(Vec2 v) {
    return snorm(v.x(), 16) | (snorm(v.y(), 16) << 16);
  }

  /** Reverses {@link #packSnorm2x16}. */
  public static Vec2 unpackSnorm2x16(int packed) {
    return new Vec2(fromSnorm(packed, 0, 16), fromSnorm(packed, 16, 16));
  }

  /** Packs two values as half-precision floats. */
  public static int packHalf2x16(Vec2 v) {
    return (floatToHalf(v.x()) & 0xffff) | (floatToHalf(v.y()) << 16);
  }

  /** Reverses {@link #packHalf2x16}. */
  public static Vec2 unpackHalf2x16(int packed) {
    return new Vec2(halfToFloat((short) packed), halfToFloat((short) (packed >>> 16)));
  }

  /**
   * Returns the bits of the nearest IEEE 754 half-precision float, a tie going to the even one.
   * Magnitudes from 65,520 on become infinite, and NaN stays NaN.
   */
  public static short floatToHalf(float value) {
    int bits = Float.floatToRawIntBits(value);
    int magnitude = bits & 0x7fffffff;
    int exponent = magnitude >>> 23;
    int half;
    if (magnitude > 0x7f800000) {
      half = 0x7e00;
    } else if (exponent >= 127 + 16) {
      half = 0x7c00;
    } else if (exponent >= 127 - 14) {
      // A carry out of the significand raises the exponent, up to infinity, as it should.
      half = shiftToEven(magnitude - ((127 - 15) << 23), 13);
    } else {
      // Subnormal. A shift by 25 rounds any significand to zero.
      half = shiftToEven((magnitude & 0x7fffff) | 0x800000, Math.min(126 - exponent, 25));
    }
    return (short) (((bits >>> 16) & 0x8000) | half);
  }

  /** Returns the value of the half-precision float with these bits, which is exact. */
  public static float halfToFloat(short half) {
    int magnitude = half & 0x7fff;
    int bits;
    if (magnitude >= 0x7c00) {
      bits = 0x7f800000 | (magnitude << 13);
    } else if (magnitude >= 0x400) {
      bits = (magnitude << 13) + ((127 - 15) << 23);
    } else {
      bits = Float.floatToRawIntBits((float) magnitude * 0x1p-24f);
    }
    return Float.intBitsToFloat(((half & 0x8000) << 16) | bits);
  }

  private static int shiftToEven(int value, int shift) {
    return (value + (1 << (shift - 1)) - 1 + ((value >>> shift) & 1)) >>> shift;
  }

  private static int unorm(float value, int bits) {
    return (int) Scalars.rint(Scalars.saturate(value) * (float) ((1 << bits) - 1));
  }

  private static int snorm(float value, int bits) {
    float largest = (float) ((1 << (bits - 1)) - 1);
    return (int) Scalars.rint(Scalars.clamp(value, -1f, 1f) * largest) & ((1 << bits) - 1);
  }

  private static float fromUnorm(int packed, int offset, int bits) {
    return (float) Scalars.bitfieldExtractUnsigned(packed, offset, bits)
        / (float) ((1 << bits) - 1);
  }

  private static float fromSnorm(int packed, int offset, int bits) {
    float largest = (float) ((1 << (bits - 1)) - 1);
    return Math.max((float) Scalars.bitfieldExtract(packed, offset, bits) / largest, -1);
  }
}
