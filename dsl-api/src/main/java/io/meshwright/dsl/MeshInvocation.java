package io.meshwright.dsl;

/** One invocation of a {@link MeshShader}. */
public interface MeshInvocation extends WorkgroupInvocation {
  /**
   * Returns which of the target's views is being drawn. Vertices and per-primitive values may
   * depend on it; the counts, the primitives' vertex numbers, shared memory and storages may not.
   * The shader may run once for each view.
   */
  int viewIndex();
}
