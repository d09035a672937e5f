package io.meshwright.runtime.cpu.raster;

import io.meshwright.compiler.reflection.FragmentOutputs;
import io.meshwright.compiler.reflection.MeshShape;
import io.meshwright.runtime.CompareOp;
import io.meshwright.runtime.FrontFace;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.cpu.stage.Program;
import io.meshwright.runtime.cpu.stage.VaryingLayout;
import org.jspecify.annotations.Nullable;

/** What the rasterizer needs to know of a pipeline. */
public final class RasterState {
  final MeshShape shape;
  final VaryingLayout varyings;
  final BuiltIns builtIns;
  final FragmentOutputs outputs;
  final boolean quads;

  /** Whether hidden fragments are shaded too, and each primitive before the next is drawn. */
  final boolean shadesEveryFragment;

  /** Whether a fragment must be shaded even if a later one passes the early test at its pixel. */
  final boolean shadesInOrder;

  /** The test before shading. Where there is a late one, it only saves work. */
  final DepthTest earlyTest;

  /** The test after shading, if the shader has a say in what is visible. */
  final @Nullable DepthTest lateTest;

  /** The sign of the cross product of the triangles that face the viewer. */
  final int frontSign;

  /** The sign of the cross product of the triangles that are dropped, or 0. */
  private final int culledSign;

  /**
   * Takes what the fragment shader gives, or null if there is none, and whether it has side
   * effects, which hidden fragments have too.
   */
  public RasterState(
      MeshShape shape,
      Program program,
      RenderState state,
      @Nullable FragmentOutputs fragment,
      boolean fragmentSideEffects) {
    this.shape = shape;
    outputs = fragment == null ? new FragmentOutputs(0, false, false) : fragment;
    varyings = program.varyings();
    builtIns = new BuiltIns(varyings, shape.mode());
    quads = program.quads();
    shadesEveryFragment = fragmentSideEffects;
    boolean late = outputs.depth() || outputs.discards();
    shadesInOrder = late || fragmentSideEffects;
    DepthTest test = new DepthTest(state.depthCompare(), state.depthWrite());
    lateTest = late ? test : null;
    // The early test sees depths that queued fragments have yet to replace. With any comparison but
    // this one, what fails against the old depth fails against the new one too.
    boolean undecided = outputs.depth() || state.depthCompare() == CompareOp.NOT_EQUAL;
    earlyTest =
        late ? new DepthTest(undecided ? CompareOp.ALWAYS : state.depthCompare(), false) : test;
    // With y down, counter-clockwise triangles have a negative cross product.
    frontSign = state.frontFace() == FrontFace.COUNTER_CLOCKWISE ? -1 : 1;
    culledSign =
        switch (state.cull()) {
          case NONE -> 0;
          case FRONT -> frontSign;
          case BACK -> -frontSign;
        };
  }

  /** Returns whether a triangle with this cross product of its first two edges is drawn. */
  boolean keeps(long cross) {
    return cross != 0 && cross * culledSign <= 0;
  }

  /** Returns whether the fragment shader does no more than turn its varyings into one colour. */
  boolean shadesPlainly() {
    return outputs.equals(FragmentOutputs.ONE_COLOR)
        && !quads
        && !varyings.needsFacingOrPointCoord();
  }
}
