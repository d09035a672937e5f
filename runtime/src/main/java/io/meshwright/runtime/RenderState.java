package io.meshwright.runtime;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The fixed-function state of a pipeline. It is immutable; start from {@link #DEFAULT}. */
public final class RenderState {
  /**
   * Depth test {@code LESS} with depth writes, counter-clockwise front faces, no culling and no
   * blending; filled triangle lists.
   */
  public static final RenderState DEFAULT = new RenderState(new Values());

  /** Never changed once a state holds it; the final field publishes it to every thread. */
  private static final class Values {
    CullMode cull = CullMode.NONE;
    FrontFace frontFace = FrontFace.COUNTER_CLOCKWISE;
    CompareOp depthCompare = CompareOp.LESS;
    boolean depthWrite = true;
    DepthBias depthBias = DepthBias.NONE;
    Blend blend = Blend.NONE;
    ColorMask colorMask = ColorMask.ALL;
    boolean wireframe = false;
    Topology topology = Topology.TRIANGLE_LIST;
    boolean primitiveRestart = false;
  }

  private final Values values;

  private RenderState(Values values) {
    this.values = values;
  }

  private RenderState with(Consumer<Values> change) {
    Values copy = new Values();
    copy.cull = values.cull;
    copy.frontFace = values.frontFace;
    copy.depthCompare = values.depthCompare;
    copy.depthWrite = values.depthWrite;
    copy.depthBias = values.depthBias;
    copy.blend = values.blend;
    copy.colorMask = values.colorMask;
    copy.wireframe = values.wireframe;
    copy.topology = values.topology;
    copy.primitiveRestart = values.primitiveRestart;
    change.accept(copy);
    return new RenderState(copy);
  }

  /** Returns which triangles are dropped. */
  public CullMode cull() {
    return values.cull;
  }

  /** Returns which winding faces the viewer. */
  public FrontFace frontFace() {
    return values.frontFace;
  }

  /** Returns the test that a fragment's depth must pass. */
  public CompareOp depthCompare() {
    return values.depthCompare;
  }

  /** Returns whether a fragment that passes stores its depth. */
  public boolean depthWrite() {
    return values.depthWrite;
  }

  /** Returns what is added to the depth of triangles. */
  public DepthBias depthBias() {
    return values.depthBias;
  }

  /** Returns how each colour is combined with that in the target. */
  public Blend blend() {
    return values.blend;
  }

  /** Returns which channels are written. */
  public ColorMask colorMask() {
    return values.colorMask;
  }

  /** Returns whether triangles are drawn as their three edges. */
  public boolean wireframe() {
    return values.wireframe;
  }

  /** Returns how a vertex pipeline makes primitives. A mesh pipeline ignores it. */
  public Topology topology() {
    return values.topology;
  }

  /** Returns whether an index of all ones starts a new strip or fan, in a vertex pipeline. */
  public boolean primitiveRestart() {
    return values.primitiveRestart;
  }

  /** Returns this state with another {@link #cull}. */
  public RenderState withCull(CullMode cull) {
    return with(copy -> copy.cull = requireNonNull(cull, "cull"));
  }

  /** Returns this state with another {@link #frontFace}. */
  public RenderState withFrontFace(FrontFace frontFace) {
    return with(copy -> copy.frontFace = requireNonNull(frontFace, "frontFace"));
  }

  /** Returns this state with another {@link #depthCompare}. */
  public RenderState withDepthCompare(CompareOp depthCompare) {
    return with(copy -> copy.depthCompare = requireNonNull(depthCompare, "depthCompare"));
  }

  /** Returns this state with another {@link #depthWrite}. */
  public RenderState withDepthWrite(boolean depthWrite) {
    return with(copy -> copy.depthWrite = depthWrite);
  }

  /** Returns this state with another {@link #depthBias}. */
  public RenderState withDepthBias(DepthBias depthBias) {
    return with(copy -> copy.depthBias = requireNonNull(depthBias, "depthBias"));
  }

  /** Returns this state with another {@link #blend}. */
  public RenderState withBlend(Blend blend) {
    return with(copy -> copy.blend = requireNonNull(blend, "blend"));
  }

  /** Returns this state with another {@link #colorMask}. */
  public RenderState withColorMask(ColorMask colorMask) {
    return with(copy -> copy.colorMask = requireNonNull(colorMask, "colorMask"));
  }

  /** Returns this state with another {@link #wireframe}. */
  public RenderState withWireframe(boolean wireframe) {
    return with(copy -> copy.wireframe = wireframe);
  }

  /** Returns this state with another {@link #topology}. */
  public RenderState withTopology(Topology topology) {
    return with(copy -> copy.topology = requireNonNull(topology, "topology"));
  }

  /** Returns this state with another {@link #primitiveRestart}. */
  public RenderState withPrimitiveRestart(boolean primitiveRestart) {
    return with(copy -> copy.primitiveRestart = primitiveRestart);
  }

  private List<Object> parts() {
    return List.of(
        cull(),
        frontFace(),
        depthCompare(),
        depthWrite(),
        depthBias(),
        blend(),
        colorMask(),
        wireframe(),
        topology(),
        primitiveRestart());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RenderState state && parts().equals(state.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  @Override
  public String toString() {
    return ("RenderState[cull=%s, frontFace=%s, depthCompare=%s, depthWrite=%s, depthBias=%s,"
            + " blend=%s, colorMask=%s, wireframe=%s, topology=%s, primitiveRestart=%s]")
        .formatted(parts().toArray());
  }
}
