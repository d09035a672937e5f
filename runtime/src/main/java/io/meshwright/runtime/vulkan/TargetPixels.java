package io.meshwright.runtime.vulkan;

import io.meshwright.dsl.math.Packing;
import io.meshwright.runtime.TextureFormat;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Converts pixels as {@link Formats#ofTarget} stores them into what a read gives. */
final class TargetPixels {
  private static final float[] LINEAR = new float[256];

  static {
    for (int i = 0; i < LINEAR.length; i++) {
      double encoded = i / 255.0;
      LINEAR[i] =
          (float)
              (encoded <= 0.04045
                  ? encoded / 12.92
                  : StrictMath.pow((encoded + 0.055) / 1.055, 2.4));
    }
  }

  private TargetPixels() {}

  /** Fills {@code count} ints from {@code first} on. */
  static void toArgb(TextureFormat format, ByteBuffer pixels, int[] argb, int first, int count) {
    if (format == TextureFormat.RGBA8 || format == TextureFormat.RGBA8_SRGB) {
      pixels.order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().get(argb, first, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      argb[first + i] =
          toByte(channel(format, pixels, i, 3)) << 24
              | toByte(channel(format, pixels, i, 0)) << 16
              | toByte(channel(format, pixels, i, 1)) << 8
              | toByte(channel(format, pixels, i, 2));
    }
  }

  /** Fills four floats for each of {@code count} pixels, from pixel {@code first} on. */
  static void toFloats(
      TextureFormat format, ByteBuffer pixels, float[] rgba, int first, int count) {
    for (int i = 0; i < 4 * count; i++) {
      rgba[4 * first + i] = channel(format, pixels, i / 4, i % 4);
    }
  }

  private static int toByte(float value) {
    return Math.round(255 * Math.min(Math.max(value, 0), 1));
  }

  private static float channel(TextureFormat format, ByteBuffer pixels, int pixel, int channel) {
    int start = pixel * format.bytes();
    float missing = channel == 3 ? 1 : 0;
    return switch (format) {
      case R8 -> channel == 0 ? Byte.toUnsignedInt(pixels.get(start)) / 255f : missing;
      case RGBA8, RGBA8_SRGB -> {
        int stored = Byte.toUnsignedInt(pixels.get(start + (channel == 3 ? 3 : 2 - channel)));
        yield format == TextureFormat.RGBA8_SRGB && channel < 3 ? LINEAR[stored] : stored / 255f;
      }
      case RGBA16F -> Packing.halfToFloat(pixels.getShort(start + Short.BYTES * channel));
      case R32F -> channel == 0 ? pixels.getFloat(start) : missing;
      case RGBA32F -> pixels.getFloat(start + Float.BYTES * channel);
    };
  }
}
