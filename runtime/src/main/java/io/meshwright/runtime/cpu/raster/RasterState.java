package io.meshwright.runtime.cpu.raster;

import io.meshwright.compiler.reflection.FragmentOutputs;
import io.meshwright.compiler.reflection.MeshShape;
import io.meshwright.compiler.reflection.OutputMode;
import io.meshwright.runtime.Blend;
import io.meshwright.runtime.ColorMask;
import io.meshwright.runtime.CompareOp;
import io.meshwright.runtime.CullMode;
import io.meshwright.runtime.DepthBias;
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
  final boolean wireframe;
  final Blend blend;

  /** A bit for each channel that is written, from red on. */
  final int channels;

  /** Whether the fragment shader does anything that can be seen. */
  final boolean shades;

  /** Whether a fragment must be shaded even if a later one passes the early test at its pixel. */
  final boolean shadesInOrder;

  /** Whether {@link SmallTriangles} gives all that is needed. */
  final boolean allowsSmallTriangles;

  /** The test before shading. Where there is a late one, it only saves work. */
  final DepthTest earlyTest;

  /** The test after shading, if the shader has a say in what is visible or runs when hidden. */
  final @Nullable DepthTest lateTest;

  /** The sign of the cross product of the triangles that are dropped, or 0. */
  final int culledSign;

  /** The sign of the cross product of the triangles that face the viewer. */
  private final int frontSign;

  private final CullMode cull;
  private final DepthBias depthBias;
  private final boolean biased;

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
    boolean triangles = shape.mode() == OutputMode.TRIANGLES;
    wireframe = triangles && state.wireframe();
    blend = state.blend();
    ColorMask mask = state.colorMask();
    channels =
        (mask.red() ? 1 : 0)
            | (mask.green() ? 2 : 0)
            | (mask.blue() ? 4 : 0)
            | (mask.alpha() ? 8 : 0);
    depthBias = state.depthBias();
    biased = depthBias.constant() != 0 || depthBias.slope() != 0;

    boolean late = outputs.depth() || outputs.discards() || fragmentSideEffects;
    shades = late || (outputs.colors() > 0 && channels != 0);
    shadesInOrder = late || (shades && !blend.equals(Blend.NONE));
    allowsSmallTriangles =
        triangles
            && !wireframe
            && !shadesInOrder
            && !(shades && (quads || (biased && varyings.needsPosition())));
    DepthTest test = new DepthTest(state.depthCompare(), state.depthWrite());
    lateTest = late ? test : null;
    // The early test sees depths that queued fragments have yet to replace. With any comparison but
    // this one, what fails against the old depth fails against the new one too.
    boolean undecided =
        outputs.depth() || fragmentSideEffects || state.depthCompare() == CompareOp.NOT_EQUAL;
    earlyTest =
        late ? new DepthTest(undecided ? CompareOp.ALWAYS : state.depthCompare(), false) : test;

    // With y down, counter-clockwise triangles have a negative cross product.
    frontSign = state.frontFace() == FrontFace.COUNTER_CLOCKWISE ? -1 : 1;
    cull = state.cull();
    culledSign =
        switch (cull) {
          case NONE -> 0;
          case FRONT -> frontSign;
          case BACK -> -frontSign;
        };
  }

  /** Returns whether a triangle with this cross product of its first two edges faces the viewer. */
  boolean facesFront(long cross) {
    return Long.signum(cross) == frontSign;
  }

  boolean culls(boolean front) {
    return cull == (front ? CullMode.FRONT : CullMode.BACK);
  }

  /** Returns whether a triangle with this cross product is drawn. One with no area has edges. */
  boolean keeps(long cross) {
    return (cross != 0 || wireframe) && !culls(facesFront(cross));
  }

  /** Returns how far on the grid a primitive reaches beyond its vertices, given the first. */
  int reach(int[] data, int vertex) {
    return shape.mode() == OutputMode.TRIANGLES && !wireframe
        ? 0
        : Math.round(builtIns.pointSize(data, vertex) * (Viewport.PIXEL / 2f));
  }

  /** Returns what is added to the depths of a triangle. */
  float bias(int[] data, int a, int b, int c) {
    return biased ? biasOf(data, a, b, c) : 0;
  }

  private float biasOf(int[] data, int a, int b, int c) {
    float depthA = Float.intBitsToFloat(data[a + Viewport.DEPTH]);
    float depthB = Float.intBitsToFloat(data[b + Viewport.DEPTH]);
    float depthC = Float.intBitsToFloat(data[c + Viewport.DEPTH]);
    double toB = (double) depthB - depthA;
    double toC = (double) depthC - depthA;
    double alongX =
        toB * (data[c + Viewport.Y] - data[a + Viewport.Y])
            - toC * (data[b + Viewport.Y] - data[a + Viewport.Y]);
    double alongY =
        toC * (data[b + Viewport.X] - data[a + Viewport.X])
            - toB * (data[c + Viewport.X] - data[a + Viewport.X]);
    double area = (double) Math.abs(Coverage.cross(data, a, b, c));
    double slope =
        area == 0 ? 0 : Math.max(Math.abs(alongX), Math.abs(alongY)) * Viewport.PIXEL / area;
    double step = Math.ulp(Math.max(depthA, Math.max(depthB, depthC)));
    return (float) (slope * depthBias.slope() + step * depthBias.constant());
  }
}
