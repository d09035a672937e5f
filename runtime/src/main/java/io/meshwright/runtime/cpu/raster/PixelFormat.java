package io.meshwright.runtime.cpu.raster;

import io.meshwright.runtime.TextureFormat;
import io.meshwright.runtime.cpu.texture.Channels;
import java.util.Arrays;

/**
 * How a colour lies in the words of a pixel. Bytes are 0xAARRGGBB, as pictures are read, even if
 * there is only red; floats are as in a texel.
 */
final class PixelFormat {
  private static final int BUCKETS = 4096;

  /** For each sRGB level, the least linear value that rounds to the next. */
  private static final float[] SRGB_ENDS = new float[256];

  /** The level at the start of equal parts of the range, none of which holds two ends. */
  private static final byte[] SRGB_LEVELS = new byte[BUCKETS + 1];

  static {
    for (int level = 0; level < SRGB_ENDS.length; level++) {
      SRGB_ENDS[level] = Channels.linear((level + 0.5) / 255);
    }
    for (int bucket = 0, level = 0; bucket <= BUCKETS; bucket++) {
      level += (float) bucket / BUCKETS >= SRGB_ENDS[level] ? 1 : 0;
      SRGB_LEVELS[bucket] = (byte) level;
    }
  }

  final int words;
  private final TextureFormat format;
  private final int channels;
  private final int channelBits;

  PixelFormat(TextureFormat format) {
    this.format = format;
    words = Math.max(format.bytes() / Integer.BYTES, 1);
    channels = format == TextureFormat.R8 || format == TextureFormat.R32F ? 1 : 4;
    channelBits = format.bytes() * Byte.SIZE / channels;
  }

  /** Returns whether channels are bytes, which hold only 0 to 1. */
  boolean isNormalized() {
    return channelBits == Byte.SIZE;
  }

  boolean isLinearBytes() {
    return format == TextureFormat.RGBA8 || format == TextureFormat.R8;
  }

  private int word(int channel) {
    return channel * channelBits / Integer.SIZE;
  }

  private int shift(int channel) {
    return (isNormalized() && channel < 3 ? 2 - channel : channel) * channelBits % Integer.SIZE;
  }

  /** Returns the bits of a word that hold some channels, given as a bit each from red on. */
  int bits(int word, int chosen) {
    int bits = 0;
    for (int channel = 0; channel < channels; channel++) {
      if (word(channel) == word && (chosen >> channel & 1) != 0) {
        bits |= -1 >>> (Integer.SIZE - channelBits) << shift(channel);
      }
    }
    return bits;
  }

  /** Returns the words of a colour. */
  int[] encode(float... rgba) {
    int[] pixel = new int[words];
    pixel[0] = format == TextureFormat.R8 ? 0xFF00_0000 : 0;
    for (int channel = 0; channel < channels; channel++) {
      pixel[word(channel)] |= encode(rgba[channel], channel);
    }
    return pixel;
  }

  /** Turns rows of channels into rows of words. Bits of no channel are left to chance. */
  void encode(Lanes lanes, float[][] rgba, int[][] out, int count) {
    if (isLinearBytes()) {
      lanes.pack(rgba, out[0], count);
      return;
    }
    for (int word = 0; word < words; word++) {
      Arrays.fill(out[word], 0, count, 0);
    }
    for (int channel = 0; channel < channels; channel++) {
      int[] row = out[word(channel)];
      int shift = shift(channel);
      for (int i = 0; i < count; i++) {
        row[i] |= unshifted(rgba[channel][i], channel) << shift;
      }
    }
  }

  private int encode(float value, int channel) {
    return unshifted(value, channel) << shift(channel);
  }

  private int unshifted(float value, int channel) {
    if (format == TextureFormat.RGBA8_SRGB && channel < 3) {
      float linear = ScalarLanes.clamp(value);
      int level = Byte.toUnsignedInt(SRGB_LEVELS[(int) (linear * BUCKETS)]);
      return linear >= SRGB_ENDS[level] ? level + 1 : level;
    }
    if (isNormalized()) {
      return ScalarLanes.level(value);
    }
    return format == TextureFormat.RGBA16F ? half(value) : Float.floatToIntBits(value);
  }

  /** Rounds to the nearest 16-bit float, and to the even one of two. */
  private static int half(float value) {
    int bits = Float.floatToIntBits(value);
    int sign = bits >>> 16 & 0x8000;
    float size = Math.abs(value);
    if (!(size < 65_520)) {
      return sign | (Float.isNaN(value) ? 0x7E00 : 0x7C00);
    }
    if (size < 0x1p-14f) {
      // The floats from 0.5 on are as far apart as the subnormal halves, so the sum rounds.
      return sign | (Float.floatToRawIntBits(size + 0.5f) - Float.floatToRawIntBits(0.5f));
    }
    int rebiased = Float.floatToRawIntBits(size) - ((127 - 15) << 23);
    return sign | (rebiased + 0xFFF + (rebiased >> 13 & 1)) >> 13;
  }

  /** Turns rows of words into rows of all four channels. */
  void decode(Lanes lanes, int[][] pixels, float[][] out, int count) {
    if (isLinearBytes()) {
      lanes.unpack(pixels[0], out, count);
      return;
    }
    for (int channel = 0; channel < 4; channel++) {
      int[] row = pixels[wordOf(channel)];
      for (int i = 0; i < count; i++) {
        out[channel][i] = decode(row[i], channel);
      }
    }
  }

  /** Returns the word to give {@link #decode(int, int)} for a channel. */
  int wordOf(int channel) {
    return channel < channels ? word(channel) : 0;
  }

  /** Returns a channel as a shader would fetch it. */
  float decode(int word, int channel) {
    if (channel >= channels) {
      return channel == 3 ? 1 : 0;
    }
    boolean alphaByte = isNormalized() && channel == 3;
    return Channels.decode(alphaByte ? TextureFormat.RGBA8 : format, word >>> shift(channel), 0);
  }

  /** Returns a word of the mean of a pixel's four samples, taken of linear values. */
  int mean(int[] tile, int pixel, int word) {
    int first = word * TiledImage.PLANE + pixel;
    int a = tile[first];
    int b = tile[first + words * TiledImage.PLANE];
    int c = tile[first + 2 * words * TiledImage.PLANE];
    int d = tile[first + 3 * words * TiledImage.PLANE];
    if (a == b && a == c && a == d) {
      return a;
    }
    int mean = a & ~bits(word, -1);
    for (int channel = 0; channel < channels; channel++) {
      if (word(channel) == word) {
        double sum =
            (double) decode(a, channel)
                + decode(b, channel)
                + decode(c, channel)
                + decode(d, channel);
        mean |= encode((float) (sum / 4), channel);
      }
    }
    return mean;
  }

  /** Returns a word as a texture holds it, with its first channel in the low bits. */
  int toTexel(int word) {
    return isNormalized() ? Integer.reverseBytes(Integer.rotateLeft(word, Byte.SIZE)) : word;
  }
}
