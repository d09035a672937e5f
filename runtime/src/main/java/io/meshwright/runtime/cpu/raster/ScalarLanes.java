package io.meshwright.runtime.cpu.raster;

/** The loops one element at a time, which defines what they give. */
final class ScalarLanes implements Lanes {
  /** A float with no fraction bits: adding it rounds to the nearest int, in the low bits. */
  static final float ROUNDER = 0x1.8p23f;

  /** Takes a byte to the range from 0 to 1, to within a rounding; 255 gives exactly 1. */
  static final float LEVEL = 1f / 255;

  /** Each byte as a float: a load is faster than the conversion. */
  private static final float[] LEVELS = new float[256];

  static {
    for (int i = 0; i < LEVELS.length; i++) {
      LEVELS[i] = i;
    }
  }

  @Override
  public boolean testDepth(
      Surface surface, Samples samples, int sample, DepthTest test, int[] depths) {
    float fromX = samples.dx(sample) - surface.anchorX;
    float fromY = samples.dy(sample) - surface.anchorY;
    long any = 0;
    for (int row = surface.firstRow; row <= surface.lastRow; row++) {
      long mask = surface.masks[sample * TiledImage.SIDE + row];
      int start = sample * TiledImage.PLANE + row * TiledImage.SIDE;
      float dy = row + fromY;
      for (long rest = mask; rest != 0; rest &= rest - 1) {
        int column = Long.numberOfTrailingZeros(rest);
        int depth = surface.depthBits(column + fromX, dy);
        if (!test.passes(depth, depths[start + column])) {
          mask ^= 1L << column;
        } else if (test.writes) {
          depths[start + column] = depth;
        }
      }
      surface.masks[sample * TiledImage.SIDE + row] = mask;
      any |= mask;
    }
    return any != 0;
  }

  @Override
  public void sift(Candidates triangles, Viewport viewport, int culledSign, int count) {
    Box box = triangles.box;
    for (int i = 0; i < count; i++) {
      long cross = triangles.cross(i);
      triangles.covered[i] = 0;
      if (cross == 0 || cross * culledSign > 0) {
        continue;
      }
      int ax = triangles.ax[i];
      int ay = triangles.ay[i];
      int bx = triangles.bx[i];
      int by = triangles.by[i];
      int cx = triangles.cx[i];
      int cy = triangles.cy[i];
      box.start(ax, ay, bx, by, cx, cy);
      if (box.finish(viewport, 0)) {
        triangles.first[i] = box.y0 << 16 | box.x0;
        triangles.last[i] = box.y1 << 16 | box.x1;
        triangles.covered[i] =
            viewport.sampleReach == 0
                ? SmallTriangles.cover(ax, ay, bx, by, cx, cy, box)
                : SmallTriangles.LARGE;
      }
    }
  }

  @Override
  public boolean project(float[] positions, Viewport viewport, Projected out, int count) {
    int row = positions.length / 4;
    for (int i = 0; i < count; i++) {
      float z = positions[2 * row + i];
      float w = positions[3 * row + i];
      float inverseW = 1 / w;
      float x = positions[i] * inverseW;
      float y = positions[row + i] * inverseW;
      boolean near = Math.abs(x) <= viewport.near && Math.abs(y) <= viewport.near;
      if (!(near && z >= 0 && z <= w && w >= Viewport.MIN_W && w <= Float.MAX_VALUE)) {
        return false;
      }
      int gridX = Viewport.snap(x * viewport.halfWidth + viewport.centerX);
      int gridY = Viewport.snap(y * viewport.halfHeight + viewport.centerY);
      out.x[i] = gridX;
      out.y[i] = gridY;
      out.depth[i] =
          Float.floatToRawIntBits(z * inverseW * viewport.depthRange + viewport.minDepth);
      out.inverseW[i] = Float.floatToRawIntBits(inverseW);
      out.cells[i] = Viewport.firstPixel(gridY) << 16 | (Viewport.firstPixel(gridX) & 0xFFFF);
    }
    return true;
  }

  @Override
  public void copy(int[] source, int from, int[] out, int at, int length) {
    System.arraycopy(source, from, out, at, length);
  }

  @Override
  public void weigh(Surface surface, int[] data, int[] pixels, Weights out, int from, int to) {
    float inverseA = Viewport.inverseW(data, surface.a);
    float inverseB = Viewport.inverseW(data, surface.b);
    float inverseC = Viewport.inverseW(data, surface.c);
    for (int i = from; i < to; i++) {
      float dx = (float) ((pixels[i] & (TiledImage.SIDE - 1)) - surface.anchorX);
      float dy = (float) ((pixels[i] >> TiledImage.SHIFT) - surface.anchorY);
      out.set(i, surface.weightB(dx, dy), surface.weightC(dx, dy), inverseA, inverseB, inverseC);
    }
  }

  @Override
  public void mix(
      float first,
      float toB,
      float toC,
      float[] weightB,
      float[] weightC,
      float[] out,
      int from,
      int to) {
    for (int i = from; i < to; i++) {
      out[i] = first + weightB[i] * toB + weightC[i] * toC;
    }
  }

  @Override
  public void coordinate(int[] pixels, int shift, float origin, float[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = (float) (pixels[i] >> shift & (TiledImage.SIDE - 1)) + origin;
    }
  }

  @Override
  public void clamp(float[] row, int count) {
    for (int i = 0; i < count; i++) {
      row[i] = clamp(row[i]);
    }
  }

  static float clamp(float value) {
    // Most values need no clamping, and one test of their bits says so.
    if (Float.floatToRawIntBits(value) + Integer.MIN_VALUE
        <= Float.floatToRawIntBits(1) + Integer.MIN_VALUE) {
      return value;
    }
    return value > 0 ? 1 : 0;
  }

  @Override
  public void blend(Term source, Term destination, float[] out, int count) {
    float[] first = source.value();
    float[] firstFactor = source.factor();
    float firstConstant = source.constant();
    float firstSlope = source.slope();
    float[] second = destination.value();
    float[] secondFactor = destination.factor();
    float secondConstant = destination.constant();
    float secondSlope = destination.slope();
    for (int i = 0; i < count; i++) {
      out[i] =
          first[i] * (firstConstant + firstSlope * firstFactor[i])
              + second[i] * (secondConstant + secondSlope * secondFactor[i]);
    }
  }

  @Override
  public void cover(float[][] channels, Cover color, Cover opacity, int[] argb, int count) {
    float[] red = channels[0];
    float[] green = channels[1];
    float[] blue = channels[2];
    float[] alpha = channels[3];
    for (int i = 0; i < count; i++) {
      int old = argb[i];
      float share = clamp(alpha[i]);
      float source = share * color.sourceSlope() + color.sourceConstant();
      float target = share * color.targetSlope() + color.targetConstant();
      int r = round(clamp(red[i]) * source + LEVELS[old >> 16 & 0xFF] * target);
      int g = round(clamp(green[i]) * source + LEVELS[old >> 8 & 0xFF] * target);
      int b = round(clamp(blue[i]) * source + LEVELS[old & 0xFF] * target);
      int a =
          round(
              share * (share * opacity.sourceSlope() + opacity.sourceConstant())
                  + LEVELS[old >>> 24]
                      * (share * opacity.targetSlope() + opacity.targetConstant()));
      argb[i] = join(r, g, b, a);
    }
  }

  private static int round(float level) {
    return Float.floatToRawIntBits(level + ROUNDER) - Float.floatToRawIntBits(ROUNDER);
  }

  private static int join(int r, int g, int b, int a) {
    if (((r | g | b | a) & ~0xFF) == 0) {
      return a << 24 | r << 16 | g << 8 | b;
    }
    return toByte(a) << 24 | toByte(r) << 16 | toByte(g) << 8 | toByte(b);
  }

  private static int toByte(int level) {
    return Math.min(Math.max(level, 0), 0xFF);
  }

  @Override
  public void pack(float[][] channels, int[] out, int count) {
    float[] red = channels[0];
    float[] green = channels[1];
    float[] blue = channels[2];
    float[] alpha = channels[3];
    for (int i = 0; i < count; i++) {
      out[i] = pack(red[i], green[i], blue[i], alpha[i]);
    }
  }

  /** Rounds to the nearest level. Most colours need no clamping, so one test serves all four. */
  static int pack(float red, float green, float blue, float alpha) {
    int r = unclamped(red);
    int g = unclamped(green);
    int b = unclamped(blue);
    int a = unclamped(alpha);
    if (((r | g | b | a) & ~0xFF) == 0) {
      return a << 24 | r << 16 | g << 8 | b;
    }
    return level(alpha) << 24 | level(red) << 16 | level(green) << 8 | level(blue);
  }

  /** Returns a number outside 0 to 255 for a value that needs clamping. */
  private static int unclamped(float value) {
    return round(value * 255);
  }

  static int level(float value) {
    return unclamped(clamp(value));
  }

  @Override
  public void unpack(int[] argb, float[][] out, int count) {
    float[] red = out[0];
    float[] green = out[1];
    float[] blue = out[2];
    float[] alpha = out[3];
    for (int i = 0; i < count; i++) {
      red[i] = (argb[i] >> 16 & 0xFF) * LEVEL;
      green[i] = (argb[i] >> 8 & 0xFF) * LEVEL;
      blue[i] = (argb[i] & 0xFF) * LEVEL;
      alpha[i] = (argb[i] >>> 24) * LEVEL;
    }
  }

  @Override
  public void gather(int[] tile, int plane, int[] pixels, int[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = tile[plane + pixels[i]];
    }
  }

  @Override
  public void scatter(int[] values, int[] tile, int plane, int[] pixels, int count) {
    for (int i = 0; i < count; i++) {
      tile[plane + pixels[i]] = values[i];
    }
  }
}
