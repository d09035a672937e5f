package io.meshwright.runtime.cpu.raster;

import io.meshwright.runtime.cpu.stage.VaryingLayout;

/**
 * Takes clip positions to the grid, on which the centre of pixel (x, y) is at (256 x, 256 y). The
 * results go into the header of a vertex.
 */
public final class Viewport {
  static final int SUBPIXEL_BITS = 8;
  static final int PIXEL = 1 << SUBPIXEL_BITS;

  // The words of a vertex: two ints on the grid, two floats, then the four of the clip position.
  static final int X = 0;
  static final int Y = 1;
  static final int DEPTH = 2;
  static final int INVERSE_W = 3;
  static final int CLIP = VaryingLayout.HEADER;

  // The bits of a vertex's code. The lowest four are for the sides of the view.
  static final int NEAR = 1 << 4;
  static final int FAR = 1 << 5;
  static final int BEYOND_GUARD = 1 << 6;
  static final int NOT_FINITE = 1 << 7;

  /** A primitive is invisible if all its vertices share one of these. */
  static final int OUTSIDE = BEYOND_GUARD - 1;

  /** A primitive is clipped if one of its vertices has one of these. */
  static final int NEEDS_CLIPPING = NEAR | FAR | BEYOND_GUARD;

  /** Keeps 1/w finite. */
  static final float MIN_W = 1e-30f;

  /** How far from the centre, in pixels, primitives may reach unclipped. Areas stay below 2^50. */
  private static final int GUARD_PIXELS = 1 << 15;

  /** A double with no fraction bits: adding it rounds to the nearest int, in the low word. */
  private static final double ROUNDER = 0x1.8p52;

  // The pixels that may be drawn; the right and bottom ones are the first beyond.
  final int left;
  final int top;
  final int right;
  final int bottom;

  /** The guard band in units of w. It is a power of two, so that multiplying by it is exact. */
  final float guard;

  private final float halfWidth;
  private final float halfHeight;
  private final float centerX;
  private final float centerY;

  /** Takes a rectangle of the image, in pixels. */
  public Viewport(int left, int top, int width, int height) {
    this.left = left;
    this.top = top;
    right = left + width;
    bottom = top + height;
    halfWidth = width / 2f;
    halfHeight = height / 2f;
    centerX = left + halfWidth;
    centerY = top + halfHeight;
    guard = Integer.highestOneBit(2 * GUARD_PIXELS / Math.max(width, height));
  }

  /** Returns the code of a vertex, and fills its header, which is valid if it needs no clipping. */
  int project(int[] data, int vertex) {
    float x = Float.intBitsToFloat(data[vertex + CLIP]);
    float y = Float.intBitsToFloat(data[vertex + CLIP + 1]);
    float z = Float.intBitsToFloat(data[vertex + CLIP + 2]);
    float w = Float.intBitsToFloat(data[vertex + CLIP + 3]);
    float inverseW = 1 / w;
    data[vertex + X] = snap(x * inverseW * halfWidth + centerX);
    data[vertex + Y] = snap(y * inverseW * halfHeight + centerY);
    data[vertex + DEPTH] = Float.floatToRawIntBits(z * inverseW);
    data[vertex + INVERSE_W] = Float.floatToRawIntBits(inverseW);
    boolean inside = Math.abs(x) <= w && Math.abs(y) <= w && z >= 0 && z <= w;
    return inside && w >= MIN_W && w <= Float.MAX_VALUE ? 0 : code(x, y, z, w);
  }

  private int code(float x, float y, float z, float w) {
    if (!(Float.isFinite(x) && Float.isFinite(y) && Float.isFinite(z) && Float.isFinite(w))) {
      return NOT_FINITE;
    }
    boolean beyond = w < MIN_W || Math.abs(x) > guard * w || Math.abs(y) > guard * w;
    return (x < -w ? 1 : 0)
        | (x > w ? 2 : 0)
        | (y < -w ? 4 : 0)
        | (y > w ? 8 : 0)
        | (z < 0 ? NEAR : 0)
        | (z > w ? FAR : 0)
        | (beyond ? BEYOND_GUARD : 0);
  }

  private static int snap(float pixels) {
    return (int) Double.doubleToRawLongBits(pixels * PIXEL + ROUNDER) - PIXEL / 2;
  }

  /** Returns the first pixel whose centre is at or after a place on the grid. */
  static int firstPixel(int place) {
    return (place + PIXEL - 1) >> SUBPIXEL_BITS;
  }
}
