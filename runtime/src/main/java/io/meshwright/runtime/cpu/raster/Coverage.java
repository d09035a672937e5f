package io.meshwright.runtime.cpu.raster;

import java.util.Arrays;

/**
 * Finds the samples of a primitive within a box of one tile, exactly, and sets up its weights.
 *
 * <p>Each edge has a function of the place on the grid that is 0 on the edge and grows inwards by
 * its x and y gradients. Boxes are in pixels of the image, with both ends included.
 */
final class Coverage {
  /** For each column, and the one after the last, the bits of it and of those to its right. */
  private static final long[] FROM = new long[TiledImage.SIDE + 1];

  static {
    Arrays.setAll(FROM, column -> column < TiledImage.SIDE ? -1L << column : 0);
  }

  private Samples samples = Samples.ONE;
  private int left;
  private int top;

  // The box, within the tile.
  private int x0;
  private int y0;
  private int x1;
  private int y1;

  /** The way on the grid from the first vertex to the tile's top left pixel. */
  private long dx;

  private long dy;

  /** Starts on the tile with that top left pixel. */
  void start(Samples samples, int left, int top) {
    this.samples = samples;
    this.left = left;
    this.top = top;
  }

  /** Sets the box that later primitives are drawn in. */
  void setBox(int x0, int y0, int x1, int y1) {
    this.x0 = x0 - left;
    this.y0 = y0 - top;
    this.x1 = x1 - left;
    this.y1 = y1 - top;
  }

  /** Covers a triangle that has an area. Returns false if it is sure that nothing is covered. */
  boolean triangle(Surface out, int[] data, int a, int b, int c, float bias) {
    begin(out, data, a, b, c, bias);
    long abX = (long) data[b + Viewport.X] - data[a + Viewport.X];
    long abY = (long) data[b + Viewport.Y] - data[a + Viewport.Y];
    long acX = (long) data[c + Viewport.X] - data[a + Viewport.X];
    long acY = (long) data[c + Viewport.Y] - data[a + Viewport.Y];
    long cross = abX * acY - acX * abY;
    long sign = Long.signum(cross);

    // The function named after a vertex is of the opposite edge, and is that vertex's weight.
    long gradientBx = acY * sign;
    long gradientBy = -acX * sign;
    long gradientCx = -abY * sign;
    long gradientCy = abX * sign;
    out.edgeB = atAnchor(out, gradientBx, gradientBy);
    out.stepBx = (float) (gradientBx * Viewport.PIXEL);
    out.stepBy = (float) (gradientBy * Viewport.PIXEL);
    out.edgeC = atAnchor(out, gradientCx, gradientCy);
    out.stepCx = (float) (gradientCx * Viewport.PIXEL);
    out.stepCy = (float) (gradientCy * Viewport.PIXEL);
    out.scale = 1f / (float) (cross * sign);
    return cut(out, cross * sign, -gradientBx - gradientCx, -gradientBy - gradientCy)
        && cut(out, 0, gradientBx, gradientBy)
        && cut(out, 0, gradientCx, gradientCy);
  }

  /** Covers a line by Vulkan's strict rule: a rectangle one pixel wide, ending at its ends. */
  boolean line(Surface out, int[] data, int a, int b, float bias) {
    long alongX = (long) data[b + Viewport.X] - data[a + Viewport.X];
    long alongY = (long) data[b + Viewport.Y] - data[a + Viewport.Y];
    long lengthSquared = alongX * alongX + alongY * alongY;
    if (lengthSquared == 0) {
      return false;
    }
    begin(out, data, a, b, a, bias);
    out.edgeB = atAnchor(out, alongX, alongY);
    out.stepBx = (float) (alongX * Viewport.PIXEL);
    out.stepBy = (float) (alongY * Viewport.PIXEL);
    out.scale = 1f / (float) lengthSquared;

    // The corners are on the grid too, so the ends are square only to within its steps.
    double scale = Viewport.PIXEL / 2.0 / Math.sqrt((double) lengthSquared);
    long sideX = (long) Math.rint((double) -alongY * scale);
    long sideY = (long) Math.rint((double) alongX * scale);
    long halfArea = alongX * sideY - alongY * sideX;
    return cut(out, halfArea, -alongY, alongX)
        && cut(out, halfArea, alongY, -alongX)
        && cut(out, 0, sideY, -sideX)
        && cut(out, halfArea, -sideY, sideX);
  }

  /** Covers a square that reaches that far on the grid from a vertex. */
  boolean point(Surface out, int[] data, int a, int reach) {
    begin(out, data, a, a, a, 0);
    return cut(out, reach, 1, 0)
        && cut(out, reach, -1, 0)
        && cut(out, reach, 0, 1)
        && cut(out, reach, 0, -1);
  }

  private void begin(Surface out, int[] data, int a, int b, int c, float bias) {
    out.setVertices(data, a, b, c, bias, left, top);
    dx = (long) left * Viewport.PIXEL - data[a + Viewport.X];
    dy = (long) top * Viewport.PIXEL - data[a + Viewport.Y];
    out.firstRow = y0;
    out.lastRow = y1;
    long columns = FROM[x0] & ~FROM[x1 + 1];
    for (int first = 0; first < out.masks.length; first += TiledImage.SIDE) {
      Arrays.fill(out.masks, first + y0, first + y1 + 1, columns);
    }
  }

  private float atAnchor(Surface out, long gradientX, long gradientY) {
    return (float)
        (gradientX * (dx + (long) out.anchorX * Viewport.PIXEL)
            + gradientY * (dy + (long) out.anchorY * Viewport.PIXEL));
  }

  /** Drops the samples outside an edge. Returns false if that is all of the box. */
  private boolean cut(Surface out, long atFirstVertex, long gradientX, long gradientY) {
    boolean any = false;
    for (int sample = 0; sample < samples.count; sample++) {
      long edge =
          atFirstVertex
              + gradientX * (dx + samples.x[sample])
              + gradientY * (dy + samples.y[sample]);
      long test = test(edge, gradientX, gradientY);
      any |= cutRows(out.masks, sample * TiledImage.SIDE, test, gradientX, gradientY);
    }
    return any;
  }

  /** Keeps the pixels at which {@code test + gradientX * column + gradientY * row >= 0}. */
  private boolean cutRows(long[] masks, int first, long test, long gradientX, long gradientY) {
    long atStart = test + gradientX * x0 + gradientY * y0;
    long across = gradientX * (x1 - x0);
    long down = gradientY * (y1 - y0);
    long least = atStart + (across & (across >> 63)) + (down & (down >> 63));
    if (least >= 0) {
      return true;
    }
    // The column at which each row crosses the edge, plus one. Adding a half keeps it further from
    // a whole number than rounding can move it. A level edge is tilted too little to matter.
    double inverse = gradientX == 0 ? -0x1p8 : -1 / (double) gradientX;
    double column = ((double) (test + gradientY * y0) + 0.5) * inverse + 1;
    double step = (double) gradientY * inverse;
    long keepsLeft = gradientX >> 63;
    for (int row = first + y0; row <= first + y1; row++) {
      masks[row] &= FROM[Math.min(Math.max((int) column, 0), TiledImage.SIDE)] ^ keepsLeft;
      column += step;
    }
    return least + Math.abs(across) + Math.abs(down) >= 0;
  }

  /**
   * Scales an edge's value so that a pixel's step changes it by the gradient. A sample on the edge
   * counts if the inside is to its right or, for a level edge, below it: the top-left rule.
   */
  static long test(long edge, long gradientX, long gradientY) {
    long excluded = ((gradientX << 32) + gradientY - 1) >> 63;
    return (edge + excluded) >> Viewport.SUBPIXEL_BITS;
  }

  /** Returns the cross product of a triangle's first two edges, on the grid. */
  static long cross(int[] data, int a, int b, int c) {
    long abX = (long) data[b + Viewport.X] - data[a + Viewport.X];
    long abY = (long) data[b + Viewport.Y] - data[a + Viewport.Y];
    long acX = (long) data[c + Viewport.X] - data[a + Viewport.X];
    long acY = (long) data[c + Viewport.Y] - data[a + Viewport.Y];
    return abX * acY - acX * abY;
  }
}
