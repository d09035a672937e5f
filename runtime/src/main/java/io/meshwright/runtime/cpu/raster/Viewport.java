package io.meshwright.runtime.cpu.raster;

import io.meshwright.runtime.Scissor;
import io.meshwright.runtime.cpu.stage.VaryingLayout;
import org.jspecify.annotations.Nullable;

/**
 * Takes clip positions to the grid, on which the centre of pixel (x, y) is at (256 x, 256 y). The
 * results go into the header of a vertex.
 */
final class Viewport {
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

  /**
   * How far from the centre, in pixels, primitives may reach unclipped. Areas stay below 2^50, and
   * 16 bits tell any two pixels apart.
   */
  private static final int GUARD_PIXELS = (1 << 15) - 1;

  /** A double with no fraction bits: adding it rounds to the nearest int, in the low word. */
  private static final double ROUNDER = 0x1.8p52;

  /** Below so many steps, adding {@link ScalarLanes#ROUNDER} rounds as well. */
  private static final float SNAPPED = 0x1p22f - PIXEL;

  // The pixels that may be drawn; the right and bottom ones are the first beyond.
  int left;
  int top;
  int right;
  int bottom;

  /** The {@link Samples#reach} of the target. */
  int sampleReach;

  /** The guard band in units of w. It is a power of two, so that multiplying by it is exact. */
  float guard;

  /** Within this, in units of w, a vertex is inside the guard band and floats can snap it. */
  float near;

  // In steps of the grid.
  float halfWidth;
  float halfHeight;
  float centerX;
  float centerY;
  float minDepth;
  float depthRange;

  /** Takes the pixels of an image whose centres are in a rectangle and in the scissor, if any. */
  void set(io.meshwright.runtime.Viewport area, @Nullable Scissor scissor, TiledImage image) {
    halfWidth = area.width() / 2 * PIXEL;
    halfHeight = area.height() / 2 * PIXEL;
    centerX = area.x() * PIXEL + halfWidth;
    centerY = area.y() * PIXEL + halfHeight;
    minDepth = area.minDepth();
    depthRange = area.maxDepth() - minDepth;
    int side = (int) Math.ceil(Math.max(Math.max(area.width(), Math.abs(area.height())), 1));
    guard = Integer.highestOneBit(2 * GUARD_PIXELS / side);
    float roomX = (SNAPPED - Math.abs(centerX)) / halfWidth;
    float roomY = (SNAPPED - Math.abs(centerY)) / Math.abs(halfHeight);
    near = 0.999f * Math.min(guard, Math.min(roomX, roomY));
    sampleReach = image.samples.reach;

    float otherY = area.y() + area.height();
    left = Math.max(firstPixel(snap(area.x() * PIXEL)), 0);
    top = Math.max(firstPixel(snap(Math.min(area.y(), otherY) * PIXEL)), 0);
    right = Math.min(firstPixel(snap((area.x() + area.width()) * PIXEL)), image.shape().width());
    bottom = Math.min(firstPixel(snap(Math.max(area.y(), otherY) * PIXEL)), image.shape().height());
    if (scissor != null) {
      left = Math.max(left, scissor.x());
      top = Math.max(top, scissor.y());
      right = Math.min(right, scissor.x() + scissor.width());
      bottom = Math.min(bottom, scissor.y() + scissor.height());
    }
  }

  /** Returns 1/w of a vertex that has been projected. */
  static float inverseW(int[] data, int vertex) {
    return Float.intBitsToFloat(data[vertex + INVERSE_W]);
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
    data[vertex + DEPTH] = Float.floatToRawIntBits(z * inverseW * depthRange + minDepth);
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

  static int snap(float steps) {
    return (int) Double.doubleToRawLongBits(steps + ROUNDER) - PIXEL / 2;
  }

  /** Returns the first pixel whose centre is at or after a place on the grid. */
  static int firstPixel(int place) {
    return (place + PIXEL - 1) >> SUBPIXEL_BITS;
  }
}
