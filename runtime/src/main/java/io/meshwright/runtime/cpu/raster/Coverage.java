package io.meshwright.runtime.cpu.raster;

/**
 * Finds the pixels of a primitive within a box of one tile, exactly, in integers.
 *
 * <p>Each edge has a function of the place on the grid that is 0 on the edge and grows inwards by
 * its x and y gradients. Boxes are in pixels of the image, with both ends included.
 */
final class Coverage {
  /** A triangle is small if its first vertex is within this of the others along both axes. */
  private static final int SMALL = 4 * Viewport.PIXEL;

  // A long holds a row of four pixels, 16 bits each.
  private static final long EACH = 0x0001_0001_0001_0001L;
  private static final long RAMP = 0x0003_0002_0001_0000L;
  private static final long SIGNS = EACH << 15;

  private final TileShader shader;
  private int x0;
  private int y0;
  private int x1;
  private int y1;

  Coverage(TileShader shader) {
    this.shader = shader;
  }

  /** Sets the box that later primitives are drawn in. */
  void setBox(int x0, int y0, int x1, int y1) {
    this.x0 = x0;
    this.y0 = y0;
    this.x1 = x1;
    this.y1 = y1;
  }

  /** Draws a triangle that has an area, in a box that lies within the triangle's own. */
  void triangle(int[] data, int primitive) {
    int a = data[primitive + Batch.A];
    int b = data[primitive + Batch.B];
    int c = data[primitive + Batch.C];
    int ax = data[a + Viewport.X];
    int ay = data[a + Viewport.Y];
    int abX = data[b + Viewport.X] - ax;
    int abY = data[b + Viewport.Y] - ay;
    int acX = data[c + Viewport.X] - ax;
    int acY = data[c + Viewport.Y] - ay;
    int lastColumn = x1 - x0;
    int lastRow = y1 - y0;
    int spread = (abX + SMALL) | (abY + SMALL) | (acX + SMALL) | (acY + SMALL);
    if (((spread & -2 * SMALL) | ((lastColumn | lastRow) & -4)) != 0) {
      anyTriangle(data, primitive);
      return;
    }

    // The steps of anyTriangle, in ints: most of a dense model's triangles come this way.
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

    float inverseArea = 1f / (float) area;
    float depthA = Float.intBitsToFloat(data[a + Viewport.DEPTH]);
    float toB = Float.intBitsToFloat(data[b + Viewport.DEPTH]) - depthA;
    float toC = Float.intBitsToFloat(data[c + Viewport.DEPTH]) - depthA;
    int corner = TiledImage.pixel(x0, y0);
    for (; covered != 0; covered &= covered - 1) {
      int bit = Long.numberOfTrailingZeros(covered);
      int column = bit >> 4;
      int row = ~bit & 3;
      int stepB = (gradientBx * column + gradientBy * row) * Viewport.PIXEL;
      int stepC = (gradientCx * column + gradientCy * row) * Viewport.PIXEL;
      float weightB = (float) (edgeB + stepB) * inverseArea;
      float weightC = (float) (edgeC + stepC) * inverseArea;
      int depth = TileShader.depth(depthA, toB, toC, weightB, weightC);
      shader.add(corner + row * TiledImage.SIDE + column, primitive, weightB, weightC, depth);
    }
  }

  /** Draws a triangle that has an area, in any box. */
  void anyTriangle(int[] data, int primitive) {
    int a = data[primitive + Batch.A];
    int b = data[primitive + Batch.B];
    int c = data[primitive + Batch.C];
    long ax = data[a + Viewport.X];
    long ay = data[a + Viewport.Y];
    long abX = data[b + Viewport.X] - ax;
    long abY = data[b + Viewport.Y] - ay;
    long acX = data[c + Viewport.X] - ax;
    long acY = data[c + Viewport.Y] - ay;
    long cross = abX * acY - acX * abY;
    long sign = Long.signum(cross);
    long area = cross * sign;

    // The function named after a vertex is of the opposite edge, and is that vertex's weight.
    long gradientBx = acY * sign;
    long gradientBy = -acX * sign;
    long gradientCx = -abY * sign;
    long gradientCy = abX * sign;
    long gradientAx = -gradientBx - gradientCx;
    long gradientAy = -gradientBy - gradientCy;
    long dx = (long) x0 * Viewport.PIXEL - ax;
    long dy = (long) y0 * Viewport.PIXEL - ay;
    long edgeB = gradientBx * dx + gradientBy * dy;
    long edgeC = gradientCx * dx + gradientCy * dy;

    // In whole pixels, and with the fill rule: a pixel is covered if none of these is negative.
    long testA = test(area - edgeB - edgeC, gradientAx, gradientAy);
    long testB = test(edgeB, gradientBx, gradientBy);
    long testC = test(edgeC, gradientCx, gradientCy);

    float inverseArea = 1f / (float) area;
    float depthA = Float.intBitsToFloat(data[a + Viewport.DEPTH]);
    float toB = Float.intBitsToFloat(data[b + Viewport.DEPTH]) - depthA;
    float toC = Float.intBitsToFloat(data[c + Viewport.DEPTH]) - depthA;
    int corner = TiledImage.pixel(x0, y0);
    int lastColumn = x1 - x0;
    for (int row = 0; row <= y1 - y0; row++) {
      long columns =
          span(testA + gradientAy * row, gradientAx, lastColumn)
              & span(testB + gradientBy * row, gradientBx, lastColumn)
              & span(testC + gradientCy * row, gradientCx, lastColumn);
      int first = Long.numberOfTrailingZeros(columns);
      int pixel = corner + row * TiledImage.SIDE + first;
      long atB = edgeB + (gradientBx * first + gradientBy * row) * Viewport.PIXEL;
      long atC = edgeC + (gradientCx * first + gradientCy * row) * Viewport.PIXEL;
      for (; columns != 0; columns &= columns - 1) {
        float weightB = (float) atB * inverseArea;
        float weightC = (float) atC * inverseArea;
        int depth = TileShader.depth(depthA, toB, toC, weightB, weightC);
        shader.add(pixel++, primitive, weightB, weightC, depth);
        atB += gradientBx * Viewport.PIXEL;
        atC += gradientCx * Viewport.PIXEL;
      }
    }
  }

  /**
   * Draws a line as Vulkan's strict rule has it: a rectangle one pixel wide, ending at its ends.
   */
  void line(int[] data, int primitive) {
    int a = data[primitive + Batch.A];
    int b = data[primitive + Batch.B];
    long alongX = (long) data[b + Viewport.X] - data[a + Viewport.X];
    long alongY = (long) data[b + Viewport.Y] - data[a + Viewport.Y];
    long lengthSquared = alongX * alongX + alongY * alongY;
    if (lengthSquared == 0) {
      return;
    }
    // The corners are on the grid too, so the ends are square only to within its steps.
    double scale = Viewport.PIXEL / 2.0 / Math.sqrt((double) lengthSquared);
    long sideX = (long) Math.rint((double) -alongY * scale);
    long sideY = (long) Math.rint((double) alongX * scale);
    long dx = (long) x0 * Viewport.PIXEL - data[a + Viewport.X];
    long dy = (long) y0 * Viewport.PIXEL - data[a + Viewport.Y];
    long halfArea = alongX * sideY - alongY * sideX;
    long across = alongX * dy - alongY * dx;
    long ahead = sideY * dx - sideX * dy;
    long testLeft = test(halfArea + across, -alongY, alongX);
    long testRight = test(halfArea - across, alongY, -alongX);
    long testStart = test(ahead, sideY, -sideX);
    long testEnd = test(halfArea - ahead, -sideY, sideX);

    float inverse = 1f / (float) lengthSquared;
    float depthA = Float.intBitsToFloat(data[a + Viewport.DEPTH]);
    float toB = Float.intBitsToFloat(data[b + Viewport.DEPTH]) - depthA;
    int lastColumn = x1 - x0;
    for (int row = 0; row <= y1 - y0; row++) {
      long columns =
          span(testLeft + alongX * row, -alongY, lastColumn)
              & span(testRight - alongX * row, alongY, lastColumn)
              & span(testStart - sideX * row, sideY, lastColumn)
              & span(testEnd + sideX * row, -sideY, lastColumn);
      for (; columns != 0; columns &= columns - 1) {
        int column = Long.numberOfTrailingZeros(columns);
        long along = alongX * dx + alongY * dy + (alongX * column + alongY * row) * Viewport.PIXEL;
        float weight = (float) along * inverse;
        int depth = TileShader.depth(depthA, toB, 0, weight, 0);
        shader.add(TiledImage.pixel(x0 + column, y0 + row), primitive, weight, 0, depth);
      }
    }
  }

  /** Draws a point, which fills its box. */
  void point(int[] data, int primitive) {
    float depth = Float.intBitsToFloat(data[data[primitive + Batch.A] + Viewport.DEPTH]);
    for (int y = y0; y <= y1; y++) {
      for (int x = x0; x <= x1; x++) {
        shader.add(TiledImage.pixel(x, y), primitive, 0, 0, DepthTest.bits(depth));
      }
    }
  }

  /**
   * Scales an edge's value so that a pixel's step changes it by the gradient. A centre on the edge
   * counts if the inside is to its right or, for a level edge, below it: the top-left rule.
   */
  private static long test(long edge, long gradientX, long gradientY) {
    long excluded = ((gradientX << 32) + gradientY - 1) >> 63;
    return (edge + excluded) >> Viewport.SUBPIXEL_BITS;
  }

  /**
   * Tests four by four pixels with no branch, giving bit {@code 16 * column + 15 - row}. For a
   * small triangle no value needs more than 16 bits, so adding 2^15 leaves the answer in the top
   * one.
   */
  private static long block(long edge, long gradientX, long gradientY) {
    long row = test(edge, gradientX, gradientY) * EACH + gradientX * RAMP + SIGNS;
    long step = gradientY * EACH;
    return (row & SIGNS)
        | ((row + step) & SIGNS) >>> 1
        | ((row + 2 * step) & SIGNS) >>> 2
        | ((row + 3 * step) & SIGNS) >>> 3;
  }

  /** Returns a bit for each column of a row that is inside an edge. */
  private static long span(long test, long gradient, int lastColumn) {
    long all = -1L >>> (63 - lastColumn);
    long atEnd = test + gradient * lastColumn;
    if ((test ^ atEnd) >= 0) {
      return test >= 0 ? all : 0;
    }
    // Both are below 2^32 here, so the quotient of doubles rounds down to that of the integers.
    int last = (int) ((double) (test >= 0 ? test : ~test) / (double) Math.abs(gradient));
    long upToLast = -1L >>> (63 - last);
    return test >= 0 ? upToLast : all & ~upToLast;
  }
}
