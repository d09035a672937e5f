package io.meshwright.runtime.cpu.texture;

import static java.lang.Float.floatToRawIntBits;

import io.meshwright.runtime.TextureFormat;

/**
 * Loads texels for rows of addresses. All rows lie in one array, and are known by their starts. An
 * inactive lane's address may be anything, and its result is then left alone.
 */
public final class TexelRows {
  private TexelRows() {}

  /** Loads the word that is {@code offset} after each address. */
  public static void words(int[] data, int offset, int[] rows, int addresses, int out, int count) {
    for (int lane = 0; lane < count; lane++) {
      int address = rows[addresses + lane] + offset;
      if (address >= 0 && address < data.length) {
        rows[out + lane] = data[address];
      }
    }
  }

  /** Loads the byte at each address, into the low bits. */
  public static void bytes(int[] data, int[] rows, int addresses, int out, int count) {
    for (int lane = 0; lane < count; lane++) {
      int address = rows[addresses + lane];
      if (address >>> 2 < data.length) {
        rows[out + lane] = data[address >>> 2] >>> (address * Byte.SIZE);
      }
    }
  }

  /** Loads one of the three colour channels of sRGB texels, as the bits of its linear value. */
  public static void srgb(int[] data, int channel, int[] rows, int addresses, int out, int count) {
    for (int lane = 0; lane < count; lane++) {
      int address = rows[addresses + lane];
      if (address >= 0 && address < data.length) {
        rows[out + lane] =
            floatToRawIntBits(Channels.decode(TextureFormat.RGBA8_SRGB, data[address], channel));
      }
    }
  }
}
