package io.meshwright.runtime.cpu.raster;

import io.meshwright.runtime.cpu.stage.Fragments;
import io.meshwright.runtime.driver.ClearValues;
import io.meshwright.runtime.driver.TargetShape;
import java.util.Arrays;

/**
 * Colour and depth, stored tile by tile so that the pixels that one worker draws stay in its cache.
 * A tile is cleared when it is first drawn to. Tiles are numbered row by row, then layer by layer.
 *
 * <p>A tile's array has a plane for each word of each sample, and a plane holds rows of pixels.
 */
public final class TiledImage {
  /** Tiles of 64 by 64 pixels: 32 KB with their depths. A row is a bit each in a long. */
  static final int SHIFT = 6;

  static final int SIDE = 1 << SHIFT;
  static final int PIXELS = SIDE * SIDE;

  /** The pixels, then spare words for a vector that starts at the last and for unwanted writes. */
  static final int PLANE = PIXELS + Fragments.ROW - Fragments.CAPACITY;

  final Samples samples;
  final PixelFormat[] formats;

  private final TargetShape shape;
  private final int columns;
  private final int rows;

  /** By attachment, then tile. */
  private final int[][][] colors;

  /** The bits of floats from 0 on, which compare as ints do. */
  private final int[][] depths;

  // Whether a tile's arrays hold its pixels; if not, it has the clear values.
  private final boolean[] hasColors;
  private final boolean[] hasDepths;

  private final int[][] clearColors;
  private int clearDepth;

  /** Makes an image of colour 0 and depth 1. */
  public TiledImage(TargetShape shape) {
    this.shape = shape;
    samples = shape.samples() == 1 ? Samples.ONE : Samples.FOUR;
    formats = shape.formats().stream().map(PixelFormat::new).toArray(PixelFormat[]::new);
    columns = tilesAlong(shape.width());
    rows = tilesAlong(shape.height());
    int tiles = columns * rows * shape.layers();
    colors = new int[formats.length][][];
    Arrays.setAll(colors, i -> new int[tiles][samples.count * formats[i].words * PLANE]);
    depths = new int[tiles][samples.count * PLANE];
    hasColors = new boolean[tiles];
    hasDepths = new boolean[tiles];
    clearColors = new int[formats.length][];
    clear(new ClearValues(0, 0, 0, 0, 1));
  }

  /** Returns the memory that an image takes. */
  public static long bytes(TargetShape shape) {
    long tiles = (long) tilesAlong(shape.width()) * tilesAlong(shape.height()) * shape.layers();
    int words = 1 + shape.formats().stream().mapToInt(each -> new PixelFormat(each).words).sum();
    return tiles * PLANE * Integer.BYTES * words * shape.samples();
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
    return depths.length;
  }

  /** Sets every pixel, but for what the values say to keep. */
  public void clear(ClearValues values) {
    if (!values.keepColor()) {
      for (int i = 0; i < formats.length; i++) {
        clearColors[i] =
            formats[i].encode(values.red(), values.green(), values.blue(), values.alpha());
      }
      Arrays.fill(hasColors, false);
    }
    if (!values.keepDepth()) {
      clearDepth = DepthTest.bits(values.depth());
      Arrays.fill(hasDepths, false);
    }
  }

  /** Returns an attachment's array for a tile, to draw to. */
  int[] colors(int attachment, int tile) {
    if (!hasColors[tile]) {
      hasColors[tile] = true;
      for (int i = 0; i < formats.length; i++) {
        for (int plane = 0; plane < samples.count * formats[i].words; plane++) {
          int word = clearColors[i][plane % formats[i].words];
          Arrays.fill(colors[i][tile], plane * PLANE, plane * PLANE + PIXELS, word);
        }
      }
    }
    return colors[attachment][tile];
  }

  /** Returns the depths of a tile, to draw to. */
  int[] depths(int tile) {
    if (!hasDepths[tile]) {
      hasDepths[tile] = true;
      Arrays.fill(depths[tile], clearDepth);
    }
    return depths[tile];
  }

  /** Returns a word of one pixel of an attachment, as a texture of its format would hold it. */
  public int texel(int attachment, int layer, int x, int y, int word) {
    return formats[attachment].toTexel(word(attachment, tileAt(layer, x, y), pixel(x, y), word));
  }

  private int word(int attachment, int tile, int pixel, int word) {
    if (!hasColors[tile]) {
      return clearColors[attachment][word];
    }
    int[] planes = colors[attachment][tile];
    return samples.count == 1
        ? planes[word * PLANE + pixel]
        : formats[attachment].mean(planes, pixel, word);
  }

  private float channel(int attachment, int tile, int pixel, int channel) {
    PixelFormat format = formats[attachment];
    return format.decode(word(attachment, tile, pixel, format.wordOf(channel)), channel);
  }

  /** Returns the bits of the depth of one pixel's first sample. */
  public int depthBits(int layer, int x, int y) {
    int tile = tileAt(layer, x, y);
    return hasDepths[tile] ? depths[tile][pixel(x, y)] : clearDepth;
  }

  /** Returns the place of a pixel in its tile. */
  static int pixel(int x, int y) {
    return (y & (SIDE - 1)) * SIDE + (x & (SIDE - 1));
  }

  private int bottom(int row) {
    return Math.min((row + 1) * SIDE, shape.height());
  }

  /** Copies one row of tiles to its place in a whole picture, as 0xAARRGGBB. */
  public void readColor(int attachment, int layer, int row, int[] argb) {
    int width = shape.width();
    boolean bytes = formats[attachment].isNormalized();
    for (int y = row * SIDE; y < bottom(row); y++) {
      for (int x = 0, tile = tileAt(layer, 0, y); x < width; x += SIDE, tile++) {
        int length = Math.min(SIDE, width - x);
        int start = y * width + x;
        if (!hasColors[tile]) {
          Arrays.fill(
              argb,
              start,
              start + length,
              bytes ? clearColors[attachment][0] : argb(attachment, tile, 0));
        } else if (bytes && samples.count == 1) {
          System.arraycopy(colors[attachment][tile], pixel(0, y), argb, start, length);
        } else {
          for (int i = 0; i < length; i++) {
            argb[start + i] = argb(attachment, tile, pixel(i, y));
          }
        }
      }
    }
  }

  private int argb(int attachment, int tile, int pixel) {
    if (formats[attachment].isNormalized()) {
      return word(attachment, tile, pixel, 0);
    }
    return ScalarLanes.pack(
        channel(attachment, tile, pixel, 0),
        channel(attachment, tile, pixel, 1),
        channel(attachment, tile, pixel, 2),
        channel(attachment, tile, pixel, 3));
  }

  /** Copies one row of tiles to its place in a whole picture, as four floats a pixel. */
  public void readFloats(int attachment, int layer, int row, float[] rgba) {
    int width = shape.width();
    for (int y = row * SIDE; y < bottom(row); y++) {
      for (int i = 0; i < 4 * width; i++) {
        int x = i / 4;
        rgba[4 * y * width + i] = channel(attachment, tileAt(layer, x, y), pixel(x, y), i % 4);
      }
    }
  }

  /** Copies the depths of one row of tiles to their place in a whole picture. */
  public void readDepth(int layer, int row, float[] depth) {
    int width = shape.width();
    for (int y = row * SIDE; y < bottom(row); y++) {
      for (int x = 0; x < width; x++) {
        depth[y * width + x] = Float.intBitsToFloat(depthBits(layer, x, y));
      }
    }
  }
}
