package io.meshwright.runtime.cpu.texture;

import io.meshwright.runtime.TextureFormat;

/** Turns the words of a texel into floats. A word of zeros gives 0 in every format. */
public final class Channels {
  private static final float[] UNORM = new float[256];
  private static final float[] SRGB = new float[256];

  static {
    for (int i = 0; i < 256; i++) {
      double encoded = i / 255.0;
      UNORM[i] = (float) encoded;
      SRGB[i] = linear(encoded);
    }
  }

  private Channels() {}

  /** Returns the linear value of an sRGB one. */
  public static float linear(double encoded) {
    return (float)
        (encoded <= 0.04045 ? encoded / 12.92 : StrictMath.pow((encoded + 0.055) / 1.055, 2.4));
  }

  /** Returns how many channels a word holds. */
  public static int perWord(TextureFormat format) {
    return switch (format) {
      case RGBA8, RGBA8_SRGB -> 4;
      case RGBA16F -> 2;
      case R8, R32F, RGBA32F -> 1;
    };
  }

  /** Returns a channel, counted within its word. */
  public static float decode(TextureFormat format, int word, int channel) {
    // Unlike a switch on an enum, these tests read no table; they run for every channel of a texel.
    if (format == TextureFormat.R32F || format == TextureFormat.RGBA32F) {
      return Float.intBitsToFloat(word);
    }
    if (format == TextureFormat.RGBA16F) {
      return half(word >>> (channel * Short.SIZE));
    }
    float[] table = format == TextureFormat.RGBA8_SRGB && channel < 3 ? SRGB : UNORM;
    return table[(word >>> (channel * Byte.SIZE)) & 0xFF];
  }

  /** As {@link #decode}, but a linear byte stays 0 to 255: it is cheaper to scale after mixing. */
  static float unscaled(TextureFormat format, int word, int channel) {
    boolean linearByte =
        format == TextureFormat.RGBA8
            || format == TextureFormat.R8
            || (format == TextureFormat.RGBA8_SRGB && channel == 3);
    return linearByte ? (word >>> (channel * Byte.SIZE)) & 0xFF : decode(format, word, channel);
  }

  /** Divides by 255. By way of 765, the products of each byte round as its quotient does. */
  static float unorm(float unscaled) {
    return unscaled * 3 * (1f / 765);
  }

  /** Scales {@link #unscaled} channels, and gives those that the format lacks their values. */
  static void complete(TextureFormat format, float[] out) {
    if (format == TextureFormat.RGBA8 || format == TextureFormat.R8) {
      out[0] = unorm(out[0]);
      out[1] = unorm(out[1]);
      out[2] = unorm(out[2]);
    }
    if (format == TextureFormat.RGBA8 || format == TextureFormat.RGBA8_SRGB) {
      out[3] = unorm(out[3]);
    }
    if (format == TextureFormat.R8 || format == TextureFormat.R32F) {
      out[1] = 0;
      out[2] = 0;
      out[3] = 1;
    }
  }

  static float half(int bits) {
    int sign = (bits & 0x8000) << 16;
    int magnitude = (bits & 0x7FFF) << 13;
    // Scaling by the difference of the exponent biases is exact, for subnormals too.
    return (bits & 0x7C00) == 0x7C00
        ? Float.intBitsToFloat(sign | 0x7F80_0000 | magnitude)
        : Float.intBitsToFloat(sign | magnitude) * 0x1p112f;
  }
}
