package io.meshwright.dsl;

/** One invocation of a {@link VertexShader}. */
public interface VertexInvocation {
  /**
   * Returns the vertex's number, from the draw's first vertex; or its index plus the vertex offset.
   */
  int vertexIndex();

  /** Returns the instance's number, from the draw's first instance. */
  int instanceIndex();

  /** Returns the draw's number among those of one indirect command; otherwise 0. */
  int drawIndex();

  /** Returns which of the target's views is being drawn. */
  int viewIndex();
}
