package io.meshwright.dsl;

/**
 * The output of a mesh shader that draws lines, one pixel wide.
 *
 * @param <V> the vertex record
 */
public interface Lines<V> extends MeshOutput<V> {
  /** Makes primitive {@code index} the line from vertex {@code a} to vertex {@code b}. */
  void line(int index, int a, int b);
}
