package io.meshwright.runtime.cpu.raster;

import java.util.Arrays;

/**
 * Draws the triangles of a few pixels, which are most of a dense model's, into a tile of one
 * sample. It sets up nothing for a triangle: each pixel notes the last fragment that passed there.
 */
final class SmallTriangles {
  /** A triangle is small if its first vertex is within this of the others along both axes. */
  private static final int SMALL = 4 * Viewport.PIXEL;

  // A long holds a row of four pixels, 16 bits each.
  private static final long EACH = 0x0001_0001_0001_0001L;
  private static final long RAMP = 0x0003_0002_0001_0000L;
  private static final long SIGNS = EACH << 15;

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
   * Draws a triangle that has an area, in a box of pixels that lies within the triangle's own, and
   * returns true; or returns false if it is not small.
   */
  boolean draw(int[] data, int primitive, int x0, int y0, int lastColumn, int lastRow) {
    int a = data[primitive + Batch.A];
    int b = data[primitive + Batch.B];
    int c = data[primitive + Batch.C];
    int ax = data[a + Viewport.X];
    int ay = data[a + Viewport.Y];
    int abX = data[b + Viewport.X] - ax;
    int abY = data[b + Viewport.Y] - ay;
    int acX = data[c + Viewport.X] - ax;
    int acY = data[c + Viewport.Y] - ay;
    int spread = (abX + SMALL) | (abY + SMALL) | (acX + SMALL) | (acY + SMALL);
    if (((spread & -2 * SMALL) | ((lastColumn | lastRow) & -4)) != 0) {
      return false;
    }

    // The steps of Coverage.triangle, in ints.
    int cross = abX * acY - acX * abY;
    int sign = (cross >> 31) | 1;
    int area = cross * sign;
    int gradientBx = acY * sign;
    int gradientBy = -acX * sign;
    int gradientCx = -abY * sign;
    int gradientCy = abX * sign;
    int dx = x0 * Viewport.PIXEL - ax;
    int dy = y0 * Viewport.PIXEL - ay;
    int edgeB = gradientBx * dx + gradientBy * dy;
    int edgeC = gradientCx * dx + gradientCy * dy;
    long covered =
        block(area - edgeB - edgeC, -gradientBx - gradientCx, -gradientBy - gradientCy)
            & block(edgeB, gradientBx, gradientBy)
            & block(edgeC, gradientCx, gradientCy)
            & ((0xF000 << (3 - lastRow)) & 0xF000) * (EACH >>> (48 - 16 * lastColumn));

    float scale = 1f / (float) area;
    float depthA = Float.intBitsToFloat(data[a + Viewport.DEPTH]);
    float toB = Float.intBitsToFloat(data[b + Viewport.DEPTH]) - depthA;
    float toC = Float.intBitsToFloat(data[c + Viewport.DEPTH]) - depthA;
    depthA += state.bias(data, a, b, c);
    int corner = TiledImage.pixel(x0, y0);
    for (; covered != 0; covered &= covered - 1) {
      int bit = Long.numberOfTrailingZeros(covered);
      int column = bit >> 4;
      int row = ~bit & 3;
      int stepB = (gradientBx * column + gradientBy * row) * Viewport.PIXEL;
      int stepC = (gradientCx * column + gradientCy * row) * Viewport.PIXEL;
      float weightB = (float) (edgeB + stepB) * scale;
      float weightC = (float) (edgeC + stepC) * scale;
      int depth = DepthTest.bits(depthA + weightB * toB + weightC * toC);
      int pixel = corner + row * TiledImage.SIDE + column;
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
    return true;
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
