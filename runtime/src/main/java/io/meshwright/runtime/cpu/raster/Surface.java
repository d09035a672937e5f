package io.meshwright.runtime.cpu.raster;

/**
 * What one triangle, line or point gives one tile: the samples that it covers, and the weights of
 * its vertices at any pixel, covered or not.
 *
 * <p>A weight is {@code (edge + stepY * dy + stepX * dx) * scale}, counted from the pixel of the
 * tile that is nearest to the first vertex. For a small triangle the sum is exact, so {@link
 * SmallTriangles} gets the same bits from ints.
 */
final class Surface {
  /** For each sample and then each row of the tile, a bit for each column. */
  final long[] masks;

  // The rows whose masks are valid.
  int firstRow;
  int lastRow;

  // Where the vertices lie, the one that gives flat values, and the primitive's own values.
  int a;
  int b;
  int c;
  int provoking;
  int values;
  boolean frontFacing;

  int anchorX;
  int anchorY;
  float edgeB;
  float stepBx;
  float stepBy;
  float edgeC;
  float stepCx;
  float stepCy;
  float scale;

  // The depth of the first vertex, with any bias, and the steps to the others.
  float depth;
  float toB;
  float toC;

  Surface(Samples samples) {
    masks = new long[samples.count * TiledImage.SIDE];
  }

  /** Sets the vertices, in a tile whose top left pixel is given. All weight is the first one's. */
  void setVertices(int[] data, int a, int b, int c, float bias, int left, int top) {
    this.a = a;
    this.b = b;
    this.c = c;
    anchorX = nearest((data[a + Viewport.X] >> Viewport.SUBPIXEL_BITS) - left);
    anchorY = nearest((data[a + Viewport.Y] >> Viewport.SUBPIXEL_BITS) - top);
    float first = Float.intBitsToFloat(data[a + Viewport.DEPTH]);
    toB = Float.intBitsToFloat(data[b + Viewport.DEPTH]) - first;
    toC = Float.intBitsToFloat(data[c + Viewport.DEPTH]) - first;
    depth = first + bias;
    edgeB = stepBx = stepBy = edgeC = stepCx = stepCy = scale = 0;
  }

  private static int nearest(int place) {
    return Math.min(Math.max(place, 0), TiledImage.SIDE - 1);
  }

  float weightB(float dx, float dy) {
    return (edgeB + stepBy * dy + stepBx * dx) * scale;
  }

  float weightC(float dx, float dy) {
    return (edgeC + stepCy * dy + stepCx * dx) * scale;
  }

  /** Returns the bits of the depth that far from the anchor. */
  int depthBits(float dx, float dy) {
    return DepthTest.bits(depth + weightB(dx, dy) * toB + weightC(dx, dy) * toC);
  }
}
