package io.meshwright.runtime.cpu.raster;

import java.util.Arrays;

/**
 * Draws the triangles of a few pixels, which are most of a dense model's, into a tile of one
 * sample. It sets up nothing for a triangle: each pixel notes the last fragment that passed there.
 */
final class SmallTriangles {
  /** A triangle is small if its first vertex is within this of the others along both axes. */
  static final int SMALL = 4 * Viewport.PIXEL;

  /** What {@link #cover} says of a triangle that is not. */
  static final int LARGE = 1 << 16;

  // A long holds a row of four pixels, 16 bits each.
  private static final long EACH = 0x0001_0001_0001_0001L;
  private static final long RAMP = 0x0003_0002_0001_0000L;
  private static final long SIGNS = EACH << 15;

  /** Multiplying by it brings the low four bits of each 16 together at the top. */
  private static final long GATHER = 0x0001_0010_0100_1000L;

  /** For each row, a bit for each pixel whose fragment waits to be shaded. */
  final long[] waiting = new long[TiledImage.SIDE];

  // For each such pixel: its primitive, and the weights on the screen of two of the vertices.
  final int[] primitives = new int[TiledImage.PIXELS];
  final float[] weights = new float[2 * TiledImage.PIXELS];

  private final RasterState state;
  private final DepthTest test;
  private int[] depths = {};

  SmallTriangles(RasterState state) {
    this.state = state;
    test = state.earlyTest;
  }

  /** Starts on a tile. */
  void start(int[] depths) {
    this.depths = depths;
    Arrays.fill(waiting, 0);
  }

  /**
   * Returns bit {@code 4 * column + 3 - row} for each pixel of its box that a triangle with an area
   * covers, or {@link #LARGE}.
   */
  static int cover(int ax, int ay, int bx, int by, int cx, int cy, Box box) {
    int abX = bx - ax;
    int abY = by - ay;
    int acX = cx - ax;
    int acY = cy - ay;
    int lastColumn = box.x1 - box.x0;
    int lastRow = box.y1 - box.y0;
    if (!isSmall(abX, abY, acX, acY) || ((lastColumn | lastRow) & -4) != 0) {
      return LARGE;
    }
    // The steps of Coverage.triangle, in ints.
    int cross = abX * acY - acX * abY;
    int sign = (cross >> 31) | 1;
    int gradientBx = acY * sign;
    int gradientBy = -acX * sign;
    int gradientCx = -abY * sign;
    int gradientCy = abX * sign;
    int dx = box.x0 * Viewport.PIXEL - ax;
    int dy = box.y0 * Viewport.PIXEL - ay;
    int edgeB = gradientBx * dx + gradientBy * dy;
    int edgeC = gradientCx * dx + gradientCy * dy;
    long covered =
        block(cross * sign - edgeB - edgeC, -gradientBx - gradientCx, -gradientBy - gradientCy)
            & block(edgeB, gradientBx, gradientBy)
            & block(edgeC, gradientCx, gradientCy);
    return (int) (((covered >>> 12) * GATHER) >>> 48) & upTo(lastColumn, lastRow);
  }

  private static boolean isSmall(int abX, int abY, int acX, int acY) {
    return (((abX + SMALL) | (abY + SMALL) | (acX + SMALL) | (acY + SMALL)) & -2 * SMALL) == 0;
  }

  /** Returns the bits of the pixels up to a column and a row, each from -1 to 3. */
  static int upTo(int lastColumn, int lastRow) {
    return ((1 << (4 * lastColumn + 4)) - 1) & (0xF0 >> (lastRow + 1) & 0xF) * 0x1111;
  }

  /**
   * Draws some of the pixels that a small triangle covers, all in this tile. Its box starts at the
   * given pixel of the image.
   */
  void draw(int[] data, int primitive, int x0, int y0, int pixels) {
    int a = data[primitive + Batch.A];
    int b = data[primitive + Batch.B];
    int c = data[primitive + Batch.C];
    int ax = data[a + Viewport.X];
    int ay = data[a + Viewport.Y];
    int abX = data[b + Viewport.X] - ax;
    int abY = data[b + Viewport.Y] - ay;
    int acX = data[c + Viewport.X] - ax;
    int acY = data[c + Viewport.Y] - ay;
    // Turning a triangle over would change the sign of the scale and of the edges alike.
    float scale = 1f / (float) (abX * acY - acX * abY);
    float depthA = Float.intBitsToFloat(data[a + Viewport.DEPTH]);
    float toB = Float.intBitsToFloat(data[b + Viewport.DEPTH]) - depthA;
    float toC = Float.intBitsToFloat(data[c + Viewport.DEPTH]) - depthA;
    depthA += state.bias(data, a, b, c);
    for (int rest = pixels; rest != 0; rest &= rest - 1) {
      int bit = Integer.numberOfTrailingZeros(rest);
      int x = x0 + (bit >> 2);
      int y = y0 + (~bit & 3);
      int dx = x * Viewport.PIXEL - ax;
      int dy = y * Viewport.PIXEL - ay;
      float weightB = (float) (acY * dx - acX * dy) * scale;
      float weightC = (float) (abX * dy - abY * dx) * scale;
      int depth = DepthTest.bits(depthA + weightB * toB + weightC * toC);
      int pixel = TiledImage.pixel(x, y);
      if (test.passes(depth, depths[pixel])) {
        if (test.writes) {
          depths[pixel] = depth;
        }
        waiting[pixel >> TiledImage.SHIFT] |= 1L << (pixel & (TiledImage.SIDE - 1));
        primitives[pixel] = primitive;
        weights[2 * pixel] = weightB;
        weights[2 * pixel + 1] = weightC;
      }
    }
  }

  /**
   * Tests four by four pixels with no branch, giving bit {@code 16 * column + 15 - row}. For a
   * small triangle no value needs more than 16 bits, so adding 2^15 leaves the answer in the top
   * one.
   */
  private static long block(long edge, long gradientX, long gradientY) {
    long row = Coverage.test(edge, gradientX, gradientY) * EACH + gradientX * RAMP + SIGNS;
    long step = gradientY * EACH;
    return (row & SIGNS)
        | ((row + step) & SIGNS) >>> 1
        | ((row + 2 * step) & SIGNS) >>> 2
        | ((row + 3 * step) & SIGNS) >>> 3;
  }
}
