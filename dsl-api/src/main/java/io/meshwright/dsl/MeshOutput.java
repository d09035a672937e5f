package io.meshwright.dsl;

/**
 * The mesh that a workgroup writes. Any invocation may write any element, and each element below
 * the counts must be written. Nothing can be read back.
 *
 * @param <V> the vertex record, which has one {@link Position}
 */
public interface MeshOutput<V> {
  /**
   * Says how large the mesh is. All invocations call this at most once, with the same counts,
   * before they write. A workgroup that never calls it draws nothing.
   */
  void setCounts(int vertices, int primitives);

  /** Writes the vertex at {@code index}. */
  void vertex(int index, V vertex);
}
