package io.meshwright.runtime.cpu.raster;

import io.meshwright.runtime.driver.ClearValues;
import io.meshwright.runtime.driver.TargetShape;
import java.util.Arrays;

/**
 * Colour and depth, stored tile by tile so that the pixels that one worker draws stay in its cache.
 * A tile is cleared when it is first drawn to. Tiles are numbered row by row, then layer by layer.
 */
public final class TiledImage {
  /** Tiles of 64 by 64 pixels: 32 KB with their depths. */
  static final int SHIFT = 6;

  static final int SIDE = 1 << SHIFT;
  static final int PIXELS = SIDE * SIDE;

  /** A float with no fraction bits: adding it rounds to the nearest int, in the low bits. */
  private static final float ROUNDER = 0x1.8p23f;

  private final TargetShape shape;
  private final int columns;
  private final int rows;

  /** By attachment, then tile. An image with no attachment has one that nobody reads. */
  private final int[][][] colors;

  /** The bits of floats from 0 on, which compare as ints do. */
  private final int[][] depths;

  private final boolean[] drawn;
  private int clearColor;
  private float clearDepth = 1;

  /** Makes an image of colour 0 and depth 1. */
  public TiledImage(TargetShape shape) {
    this.shape = shape;
    columns = tilesAlong(shape.width());
    rows = tilesAlong(shape.height());
    int tiles = columns * rows * shape.layers();
    colors = new int[Math.max(shape.colors(), 1)][tiles][PIXELS];
    depths = new int[tiles][PIXELS];
    drawn = new boolean[tiles];
  }

  /** Returns the memory that an image takes. */
  public static long bytes(TargetShape shape) {
    long tiles = (long) tilesAlong(shape.width()) * tilesAlong(shape.height()) * shape.layers();
    return tiles * PIXELS * Integer.BYTES * (Math.max(shape.colors(), 1) + 1);
  }

  private static int tilesAlong(int pixels) {
    return (pixels + SIDE - 1) >> SHIFT;
  }

  /** Returns the size. */
  public TargetShape shape() {
    return shape;
  }

  /** Returns the number of rows of tiles in a layer. */
  public int rows() {
    return rows;
  }

  int tileAt(int layer, int x, int y) {
    return (layer * rows + (y >> SHIFT)) * columns + (x >> SHIFT);
  }

  int left(int tile) {
    return tile % columns * SIDE;
  }

  int top(int tile) {
    return tile / columns % rows * SIDE;
  }

  int layer(int tile) {
    return tile / (columns * rows);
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
      for (int[][] attachment : colors) {
        Arrays.fill(attachment[tile], clearColor);
      }
      Arrays.fill(depths[tile], Float.floatToRawIntBits(clearDepth));
    }
  }

  int[] colors(int attachment, int tile) {
    return colors[attachment][tile];
  }

  int[] depths(int tile) {
    return depths[tile];
  }

  /** Returns one pixel of an attachment as 0xAARRGGBB. */
  public int color(int attachment, int layer, int x, int y) {
    int tile = tileAt(layer, x, y);
    return drawn[tile] ? colors[attachment][tile][pixel(x, y)] : clearColor;
  }

  /** Returns the bits of one pixel's depth. */
  public int depthBits(int layer, int x, int y) {
    int tile = tileAt(layer, x, y);
    return drawn[tile] ? depths[tile][pixel(x, y)] : Float.floatToRawIntBits(clearDepth);
  }

  /** Returns the place of a pixel in its tile. */
  static int pixel(int x, int y) {
    return (y & (SIDE - 1)) * SIDE + (x & (SIDE - 1));
  }

  /** Copies one row of tiles to its place in a whole picture. */
  public void readColor(int attachment, int layer, int row, int[] argb) {
    int width = shape.width();
    for (int y = row * SIDE; y < Math.min((row + 1) * SIDE, shape.height()); y++) {
      for (int x = 0, tile = tileAt(layer, 0, y); x < width; x += SIDE, tile++) {
        int length = Math.min(SIDE, width - x);
        int start = y * width + x;
        if (drawn[tile]) {
          System.arraycopy(colors[attachment][tile], y % SIDE * SIDE, argb, start, length);
        } else {
          Arrays.fill(argb, start, start + length, clearColor);
        }
      }
    }
  }

  /** Copies the depths of one row of tiles to their place in a whole picture. */
  public void readDepth(int layer, int row, float[] depth) {
    int width = shape.width();
    for (int y = row * SIDE; y < Math.min((row + 1) * SIDE, shape.height()); y++) {
      for (int x = 0; x < width; x++) {
        depth[y * width + x] = Float.intBitsToFloat(depthBits(layer, x, y));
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
