package io.meshwright.runtime;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The fixed-function state of a pipeline. It is immutable; start from {@link #DEFAULT}. */
public final class RenderState {
  /** Depth test {@code LESS} with depth writes, counter-clockwise front faces, and no culling. */
  public static final RenderState DEFAULT =
      new RenderState(CullMode.NONE, FrontFace.COUNTER_CLOCKWISE, CompareOp.LESS, true);

  private final CullMode cull;
  private final FrontFace frontFace;
  private final CompareOp depthCompare;
  private final boolean depthWrite;

  private RenderState(
      CullMode cull, FrontFace frontFace, CompareOp depthCompare, boolean depthWrite) {
    this.cull = requireNonNull(cull, "cull");
    this.frontFace = requireNonNull(frontFace, "frontFace");
    this.depthCompare = requireNonNull(depthCompare, "depthCompare");
    this.depthWrite = depthWrite;
  }

  /** Returns which triangles are dropped. */
  public CullMode cull() {
    return cull;
  }

  /** Returns which winding faces the viewer. */
  public FrontFace frontFace() {
    return frontFace;
  }

  /** Returns the test that a fragment's depth must pass. */
  public CompareOp depthCompare() {
    return depthCompare;
  }

  /** Returns whether a fragment that passes stores its depth. */
  public boolean depthWrite() {
    return depthWrite;
  }

  /** Returns this state with another {@link #cull}. */
  public RenderState withCull(CullMode cull) {
    return new RenderState(cull, frontFace, depthCompare, depthWrite);
  }

  /** Returns this state with another {@link #frontFace}. */
  public RenderState withFrontFace(FrontFace frontFace) {
    return new RenderState(cull, frontFace, depthCompare, depthWrite);
  }

  /** Returns this state with another {@link #depthCompare}. */
  public RenderState withDepthCompare(CompareOp depthCompare) {
    return new RenderState(cull, frontFace, depthCompare, depthWrite);
  }

  /** Returns this state with another {@link #depthWrite}. */
  public RenderState withDepthWrite(boolean depthWrite) {
    return new RenderState(cull, frontFace, depthCompare, depthWrite);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RenderState state
        && cull == state.cull
        && frontFace == state.frontFace
        && depthCompare == state.depthCompare
        && depthWrite == state.depthWrite;
  }

  @Override
  public int hashCode() {
    return Objects.hash(cull, frontFace, depthCompare, depthWrite);
  }

  @Override
  public String toString() {
    return "RenderState[cull=%s, frontFace=%s, depthCompare=%s, depthWrite=%s]"
        .formatted(cull, frontFace, depthCompare, depthWrite);
  }
}
