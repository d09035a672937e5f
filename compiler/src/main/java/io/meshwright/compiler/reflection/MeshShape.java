package io.meshwright.compiler.reflection;

/**
 * What a mesh workgroup writes, and how much of it at most.
 *
 * @param maxViews counts only if the shader reads the view index
 */
public record MeshShape(OutputMode mode, int maxVertices, int maxPrimitives, int maxViews) {
  /** Describes the output for one view. */
  public MeshShape(OutputMode mode, int maxVertices, int maxPrimitives) {
    this(mode, maxVertices, maxPrimitives, 1);
  }
}
