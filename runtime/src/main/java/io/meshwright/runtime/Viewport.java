package io.meshwright.runtime;

/**
 * The rectangle of a target, in pixels from its top left, and the range of depths that clip space
 * is mapped to. Nothing is drawn outside it. A negative height turns the picture upside down, with
 * {@code y} at the lower edge.
 */
public record Viewport(
    float x, float y, float width, float height, float minDepth, float maxDepth) {
  /** Describes a viewport with depths from 0 to 1. */
  public Viewport(float x, float y, float width, float height) {
    this(x, y, width, height, 0, 1);
  }
}
