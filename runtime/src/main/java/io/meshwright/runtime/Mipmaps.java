package io.meshwright.runtime;

import io.meshwright.dsl.math.Packing;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes mipmap levels with a box filter. It runs on the host, so that every back end samples the
 * same texels. Each level comes from the unrounded one before it, so rounding does not add up.
 */
final class Mipmaps {
  private static final float[] SRGB_TO_LINEAR = new float[256];

  static {
    for (int i = 0; i < SRGB_TO_LINEAR.length; i++) {
      double c = i / 255.0;
      SRGB_TO_LINEAR[i] =
          (float) (c <= 0.04045 ? c / 12.92 : StrictMath.pow((c + 0.055) / 1.055, 2.4));
    }
  }

  private Mipmaps() {}

  /** Returns {@code count} levels, of which {@code first} is the first. */
  static List<byte[]> generate(
      TextureFormat format, int width, int height, int layers, byte[] first, int count) {
    List<byte[]> levels = new ArrayList<>(List.of(first));
    for (int level = 1; level < count; level++) {
      int texels = TextureData.side(width, level) * TextureData.side(height, level);
      levels.add(new byte[texels * layers * format.bytes()]);
    }
    int channels = format == TextureFormat.R8 || format == TextureFormat.R32F ? 1 : 4;
    // One channel of one layer at a time keeps the floats to the size of an RGBA8 layer.
    float[] largest = new float[width * height];
    for (int layer = 0; layer < layers; layer++) {
      for (int channel = 0; channel < channels; channel++) {
        int offset = channel * format.bytes() / channels;
        boolean srgb = format == TextureFormat.RGBA8_SRGB && channel < 3;
        float[] plane = largest;
        ByteBuffer in = ByteBuffer.wrap(first).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < plane.length; i++) {
          plane[i] = get(format, srgb, in, (layer * plane.length + i) * format.bytes() + offset);
        }
        for (int level = 1; level < count; level++) {
          plane =
              halve(plane, TextureData.side(width, level - 1), TextureData.side(height, level - 1));
          ByteBuffer out = ByteBuffer.wrap(levels.get(level)).order(ByteOrder.LITTLE_ENDIAN);
          for (int i = 0; i < plane.length; i++) {
            put(format, srgb, out, (layer * plane.length + i) * format.bytes() + offset, plane[i]);
          }
        }
      }
    }
    return levels;
  }

  private static float[] halve(float[] plane, int width, int height) {
    int newWidth = TextureData.side(width, 1);
    int newHeight = TextureData.side(height, 1);
    int tapsX = taps(width);
    int tapsY = taps(height);
    float[] half = new float[newWidth * newHeight];
    for (int y = 0; y < newHeight; y++) {
      for (int x = 0; x < newWidth; x++) {
        double sum = 0;
        for (int j = 0; j < tapsY; j++) {
          for (int i = 0; i < tapsX; i++) {
            sum +=
                weight(width, x, i) * weight(height, y, j) * plane[(2 * y + j) * width + 2 * x + i];
          }
        }
        half[y * newWidth + x] = (float) sum;
      }
    }
    return half;
  }

  /** Returns how many texels of a side one texel of the next level overlaps. */
  private static int taps(int side) {
    return side == 1 ? 1 : 2 + side % 2;
  }

  /** Returns the share of the new texel {@code at} that the old one {@code 2 * at + tap} covers. */
  private static double weight(int side, int at, int tap) {
    if (side == 1 || side % 2 == 0) {
      return side == 1 ? 1 : 0.5;
    }
    int half = side / 2;
    return (double) (tap == 0 ? half - at : tap == 1 ? half : at + 1) / side;
  }

  private static float get(TextureFormat format, boolean srgb, ByteBuffer bytes, int at) {
    return switch (format) {
      case R8, RGBA8, RGBA8_SRGB ->
          srgb ? SRGB_TO_LINEAR[bytes.get(at) & 255] : bytes.get(at) & 255;
      case RGBA16F -> Packing.halfToFloat(bytes.getShort(at));
      case R32F, RGBA32F -> bytes.getFloat(at);
    };
  }

  private static void put(
      TextureFormat format, boolean srgb, ByteBuffer bytes, int at, float value) {
    switch (format) {
      case R8, RGBA8, RGBA8_SRGB ->
          bytes.put(at, (byte) Math.round(srgb ? 255 * toSrgb(value) : value));
      case RGBA16F -> bytes.putShort(at, Packing.floatToHalf(value));
      case R32F, RGBA32F -> bytes.putFloat(at, value);
    }
  }

  private static double toSrgb(double linear) {
    return linear <= 0.0031308 ? 12.92 * linear : 1.055 * StrictMath.pow(linear, 1 / 2.4) - 0.055;
  }
}
