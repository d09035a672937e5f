package io.meshwright.runtime.cpu.raster;

import io.meshwright.compiler.reflection.MeshShape;
import io.meshwright.runtime.FrontFace;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.cpu.stage.VaryingLayout;

/** What the rasterizer needs to know of a pipeline. */
public final class RasterState {
  final MeshShape shape;
  final VaryingLayout varyings;

  /** Whether hidden fragments are shaded too, and each primitive before the next is drawn. */
  final boolean shadesEveryFragment;

  final boolean depthWrite;

  /** The sign of the cross product of the triangles that are dropped, or 0. */
  private final int culledSign;

  // A fragment passes if its depth's bits less the stored ones lie in a range, which may wrap.
  private final int passStart;
  private final int passEnd;

  /** Takes whether the fragment shader has side effects, which hidden fragments have too. */
  public RasterState(
      MeshShape shape, VaryingLayout varyings, RenderState state, boolean fragmentSideEffects) {
    this.shape = shape;
    this.varyings = varyings;
    shadesEveryFragment = fragmentSideEffects;
    depthWrite = state.depthWrite();
    // With y down, counter-clockwise triangles have a negative cross product.
    int frontSign = state.frontFace() == FrontFace.COUNTER_CLOCKWISE ? -1 : 1;
    culledSign =
        switch (state.cull()) {
          case NONE -> 0;
          case FRONT -> frontSign;
          case BACK -> -frontSign;
        };
    passStart =
        switch (state.depthCompare()) {
          case NEVER, LESS, LESS_OR_EQUAL, ALWAYS -> Integer.MIN_VALUE;
          case EQUAL, GREATER_OR_EQUAL -> 0;
          case GREATER, NOT_EQUAL -> 1;
        };
    passEnd =
        switch (state.depthCompare()) {
          case NEVER -> Integer.MIN_VALUE;
          case LESS, NOT_EQUAL -> -1;
          case EQUAL, LESS_OR_EQUAL -> 0;
          case GREATER, GREATER_OR_EQUAL, ALWAYS -> Integer.MAX_VALUE;
        };
  }

  /** Returns whether a triangle with this cross product of its first two edges is drawn. */
  boolean keeps(long cross) {
    return cross != 0 && cross * culledSign <= 0;
  }

  /** Tests the bits of two depths that are not negative. */
  boolean passes(int depth, int stored) {
    return depth - stored - passStart + Integer.MIN_VALUE
        <= passEnd - passStart + Integer.MIN_VALUE;
  }
}
