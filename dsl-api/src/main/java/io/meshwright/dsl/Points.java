package io.meshwright.dsl;

/**
 * The output of a mesh shader that draws points: one pixel each, or squares of their {@link
 * PointSize}.
 *
 * @param <V> the vertex record
 */
public interface Points<V> extends MeshOutput<V> {
  /** Makes primitive {@code index} the point at {@code vertex}. */
  void point(int index, int vertex);
}
