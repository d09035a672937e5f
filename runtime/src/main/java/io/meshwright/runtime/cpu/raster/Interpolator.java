package io.meshwright.runtime.cpu.raster;

import io.meshwright.compiler.reflection.OutputMode;
import io.meshwright.compiler.reflection.Varying;
import io.meshwright.runtime.cpu.stage.Fragments;
import io.meshwright.runtime.cpu.stage.VaryingLayout;

/**
 * Gives a fragment all its inputs, at any pixel, covered or not. The weights and the depth at a
 * covered pixel have the same bits as those of {@link Coverage}.
 */
final class Interpolator {
  private final RasterState state;
  private final Fragments fragments;
  private int a;
  private int b;
  private int c;
  private int values;
  private boolean frontFacing = true;
  private float pointSide;

  // A vertex's weight on the screen is its gradient times the way from the first vertex, scaled.
  private long gradientBx;
  private long gradientBy;
  private long gradientCx;
  private long gradientCy;
  private float scale;

  Interpolator(RasterState state, Fragments fragments) {
    this.state = state;
    this.fragments = fragments;
  }

  /** Starts on a primitive that needs no more clipping. */
  void start(int[] data, int primitive) {
    a = data[primitive + Batch.A];
    b = data[primitive + Batch.B];
    c = data[primitive + Batch.C];
    values = data[primitive + Batch.VALUES];
    long abX = (long) data[b + Viewport.X] - data[a + Viewport.X];
    long abY = (long) data[b + Viewport.Y] - data[a + Viewport.Y];
    if (state.shape.mode() == OutputMode.TRIANGLES) {
      long acX = (long) data[c + Viewport.X] - data[a + Viewport.X];
      long acY = (long) data[c + Viewport.Y] - data[a + Viewport.Y];
      long cross = abX * acY - acX * abY;
      long sign = Long.signum(cross);
      gradientBx = acY * sign;
      gradientBy = -acX * sign;
      gradientCx = -abY * sign;
      gradientCy = abX * sign;
      scale = 1f / (float) (cross * sign);
      frontFacing = sign == state.frontSign;
    } else if (state.shape.mode() == OutputMode.LINES) {
      gradientBx = abX;
      gradientBy = abY;
      scale = 1f / (float) (abX * abX + abY * abY);
    } else {
      pointSide = state.builtIns.pointSize(data, a) * Viewport.PIXEL;
    }
  }

  /** Makes a fragment that of the primitive at a pixel of the image. */
  void place(int[] data, int fragment, int x, int y, boolean helper) {
    long dx = (long) x * Viewport.PIXEL - data[a + Viewport.X];
    long dy = (long) y * Viewport.PIXEL - data[a + Viewport.Y];
    float weightB = (float) (gradientBx * dx + gradientBy * dy) * scale;
    float weightC = (float) (gradientCx * dx + gradientCy * dy) * scale;
    float shareA = (1 - weightB - weightC) * Float.intBitsToFloat(data[a + Viewport.INVERSE_W]);
    float shareB = weightB * Float.intBitsToFloat(data[b + Viewport.INVERSE_W]);
    float shareC = weightC * Float.intBitsToFloat(data[c + Viewport.INVERSE_W]);
    float inverseW = shareA + shareB + shareC;
    float w = 1 / inverseW;
    float depthA = Float.intBitsToFloat(data[a + Viewport.DEPTH]);
    float toB = Float.intBitsToFloat(data[b + Viewport.DEPTH]) - depthA;
    float toC = Float.intBitsToFloat(data[c + Viewport.DEPTH]) - depthA;
    float depth = depthA + weightB * toB + weightC * toC;
    if (!helper) {
      depth = Float.intBitsToFloat(DepthTest.bits(depth));
    }
    fragments.backFacingRow()[fragment] = !frontFacing;
    fragments.helperRow()[fragment] = helper;
    fragments.discardedRow()[fragment] = false;
    fragments.positionRow(0)[fragment] = x + 0.5f;
    fragments.positionRow(1)[fragment] = y + 0.5f;
    fragments.positionRow(2)[fragment] = depth;
    fragments.positionRow(3)[fragment] = inverseW;
    for (int offset = VaryingLayout.USER; offset < state.varyings.vertexWords(); offset++) {
      Varying.Interpolation kind = state.varyings.interpolation(offset);
      if (kind == Varying.Interpolation.FLAT) {
        fragments.flatRow(offset)[fragment] = data[a + offset];
        continue;
      }
      boolean smooth = kind == Varying.Interpolation.SMOOTH;
      float first = Float.intBitsToFloat(data[a + offset]);
      fragments.interpolatedRow(offset)[fragment] =
          first
              + (smooth ? shareB * w : weightB) * (Float.intBitsToFloat(data[b + offset]) - first)
              + (smooth ? shareC * w : weightC) * (Float.intBitsToFloat(data[c + offset]) - first);
    }
    for (int offset = 0; offset < state.varyings.primitiveWords(); offset++) {
      fragments.perPrimitiveRow(offset)[fragment] = data[values + offset];
    }
    if (state.shape.mode() == OutputMode.POINTS) {
      fragments.pointCoordRow(0)[fragment] = 0.5f + (float) dx / pointSide;
      fragments.pointCoordRow(1)[fragment] = 0.5f + (float) dy / pointSide;
    }
  }
}
