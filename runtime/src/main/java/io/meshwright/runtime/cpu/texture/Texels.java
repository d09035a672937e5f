package io.meshwright.runtime.cpu.texture;

import io.meshwright.runtime.TextureFormat;

/**
 * Reads and blends the texels of one level. Each method moves {@code out} towards its result by
 * {@code share}; a share of 1 replaces it.
 */
final class Texels {
  /** The address of the border colour. */
  static final long BORDER = -1;

  /** The address of the texel that is missing where three faces of a cube meet. */
  static final long CORNER = -2;

  private static final int BITS = 21;
  private static final int MASK = (1 << BITS) - 1;

  /** A load is faster than a conversion. */
  private static final float[] BYTES = new float[256];

  static {
    for (int i = 0; i < BYTES.length; i++) {
      BYTES[i] = i;
    }
  }

  private Texels() {}

  /** Returns the address of a texel, which is {@link #BORDER} if {@code x} or {@code y} is -1. */
  static long at(int layer, int x, int y) {
    return (x | y) < 0 ? BORDER : ((long) layer << (2 * BITS)) | ((long) y << BITS) | x;
  }

  static void one(CpuTexture texture, int level, long texel, float share, float[] out) {
    TextureFormat format = texture.format;
    int perWord = Channels.perWord(format);
    for (int word = 0; word < texture.words; word++) {
      int bits = load(texture, level, texel, word);
      for (int channel = 0; channel < perWord; channel++) {
        put(Channels.unscaled(format, bits, channel), share, out, word * perWord + channel);
      }
    }
  }

  /** Blends two rows of two texels, {@code across} from the left and {@code down} from the top. */
  static void four(
      CpuTexture texture,
      int level,
      long topLeft,
      long topRight,
      long bottomLeft,
      long bottomRight,
      float across,
      float down,
      float share,
      float[] out) {
    TextureFormat format = texture.format;
    int perWord = Channels.perWord(format);
    boolean corner =
        topLeft == CORNER || topRight == CORNER || bottomLeft == CORNER || bottomRight == CORNER;
    for (int word = 0; word < texture.words; word++) {
      int bitsA = load(texture, level, topLeft, word);
      int bitsB = load(texture, level, topRight, word);
      int bitsC = load(texture, level, bottomLeft, word);
      int bitsD = load(texture, level, bottomRight, word);
      for (int channel = 0; channel < perWord; channel++) {
        float a = Channels.unscaled(format, bitsA, channel);
        float b = Channels.unscaled(format, bitsB, channel);
        float c = Channels.unscaled(format, bitsC, channel);
        float d = Channels.unscaled(format, bitsD, channel);
        if (corner) {
          // The missing texel has read as 0, and stands for the mean of the other three.
          float mean = (float) (((double) a + b + c + d) / 3);
          a = topLeft == CORNER ? mean : a;
          b = topRight == CORNER ? mean : b;
          c = bottomLeft == CORNER ? mean : c;
          d = bottomRight == CORNER ? mean : d;
        }
        put(mix(mix(a, b, across), mix(c, d, across), down), share, out, word * perWord + channel);
      }
    }
  }

  /** As {@link #four} for RGBA8 words. Spelled out, the usual case takes half the time. */
  static void fourBytes(
      int topLeft,
      int topRight,
      int bottomLeft,
      int bottomRight,
      float across,
      float down,
      float share,
      float[] out) {
    for (int channel = 0; channel < 4; channel++) {
      int shift = channel * Byte.SIZE;
      float a = BYTES[topLeft >>> shift & 0xFF];
      float c = BYTES[bottomLeft >>> shift & 0xFF];
      float upper = a + (BYTES[topRight >>> shift & 0xFF] - a) * across;
      float lower = c + (BYTES[bottomRight >>> shift & 0xFF] - c) * across;
      float value = upper + (lower - upper) * down;
      out[channel] = share == 1 ? value : out[channel] + (value - out[channel]) * share;
    }
  }

  private static int load(CpuTexture texture, int level, long texel, int word) {
    return texel < 0
        ? 0
        : texture.word(
            level,
            (int) (texel >> (2 * BITS)),
            (int) texel & MASK,
            (int) (texel >> BITS) & MASK,
            word);
  }

  private static void put(float value, float share, float[] out, int index) {
    out[index] = share == 1 ? value : mix(out[index], value, share);
  }

  /** Gives equal values back exactly, and ignores an infinite or NaN value that has no weight. */
  private static float mix(float from, float to, float share) {
    float mixed = from + (to - from) * share;
    if (Float.isFinite(mixed)) {
      return mixed;
    }
    return share == 0 ? from : share == 1 ? to : from * (1 - share) + to * share;
  }
}
