package io.meshwright.runtime.cpu.raster;

import io.meshwright.runtime.driver.ClearValues;
import java.util.Arrays;

/**
 * Colour and depth, stored tile by tile so that the pixels that one worker draws stay in its cache.
 * A tile is cleared when it is first drawn to.
 */
public final class TiledImage {
  /** Tiles of 64 by 64 pixels: 32 KB with their depths. */
  static final int SHIFT = 6;

  static final int SIDE = 1 << SHIFT;
  static final int PIXELS = SIDE * SIDE;

  /** A float with no fraction bits: adding it rounds to the nearest int, in the low bits. */
  private static final float ROUNDER = 0x1.8p23f;

  final Viewport viewport;
  final int columns;
  private final int[][] colors;

  /** The bits of floats from 0 on, which compare as ints do. */
  private final int[][] depths;

  private final boolean[] drawn;
  private int clearColor;
  private float clearDepth = 1;

  /** Makes an image of colour 0 and depth 1. */
  public TiledImage(int width, int height) {
    viewport = new Viewport(width, height);
    columns = (width + SIDE - 1) >> SHIFT;
    int tiles = columns * rows();
    colors = new int[tiles][PIXELS];
    depths = new int[tiles][PIXELS];
    drawn = new boolean[tiles];
  }

  /** Returns the number of rows of tiles. */
  public int rows() {
    return (viewport.height + SIDE - 1) >> SHIFT;
  }

  int tiles() {
    return drawn.length;
  }

  /** Sets every pixel. */
  public void clear(ClearValues values) {
    clearColor = pack(values.red(), values.green(), values.blue(), values.alpha());
    clearDepth = Math.abs(values.depth());
    Arrays.fill(drawn, false);
  }

  /** Makes a tile's arrays hold its pixels. */
  void open(int tile) {
    if (!drawn[tile]) {
      drawn[tile] = true;
      Arrays.fill(colors[tile], clearColor);
      Arrays.fill(depths[tile], Float.floatToRawIntBits(clearDepth));
    }
  }

  int[] colors(int tile) {
    return colors[tile];
  }

  int[] depths(int tile) {
    return depths[tile];
  }

  /** Copies one row of tiles to its place in a whole picture. */
  public void readColor(int row, int[] argb) {
    int width = viewport.width;
    for (int y = row * SIDE; y < Math.min((row + 1) * SIDE, viewport.height); y++) {
      for (int x = 0, tile = row * columns; x < width; x += SIDE, tile++) {
        int length = Math.min(SIDE, width - x);
        int start = y * width + x;
        if (drawn[tile]) {
          System.arraycopy(colors[tile], y % SIDE * SIDE, argb, start, length);
        } else {
          Arrays.fill(argb, start, start + length, clearColor);
        }
      }
    }
  }

  /** Copies the depths of one row of tiles to their place in a whole picture. */
  public void readDepth(int row, float[] depth) {
    int width = viewport.width;
    for (int y = row * SIDE; y < Math.min((row + 1) * SIDE, viewport.height); y++) {
      for (int x = 0; x < width; x++) {
        int tile = row * columns + x / SIDE;
        depth[y * width + x] =
            drawn[tile]
                ? Float.intBitsToFloat(depths[tile][y % SIDE * SIDE + x % SIDE])
                : clearDepth;
      }
    }
  }

  /** Rounds to the nearest level. Most colours need no clamping, so one test serves all four. */
  static int pack(float red, float green, float blue, float alpha) {
    int r = level(red);
    int g = level(green);
    int b = level(blue);
    int a = level(alpha);
    if (((r | g | b | a) & ~0xFF) == 0) {
      return a << 24 | r << 16 | g << 8 | b;
    }
    return clamped(alpha) << 24 | clamped(red) << 16 | clamped(green) << 8 | clamped(blue);
  }

  /** Returns a number outside 0 to 255 for a value that needs clamping. */
  private static int level(float value) {
    return Float.floatToRawIntBits(value * 255 + ROUNDER) - Float.floatToRawIntBits(ROUNDER);
  }

  private static int clamped(float value) {
    return value >= 1 ? 255 : value > 0 ? level(value) : 0;
  }
}
