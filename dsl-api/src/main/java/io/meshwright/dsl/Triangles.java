package io.meshwright.dsl;

/**
 * The output of a mesh shader that draws triangles.
 *
 * @param <V> the vertex record
 */
public interface Triangles<V> extends MeshOutput<V> {
  /** Makes primitive {@code index} the triangle of vertices {@code a}, {@code b} and {@code c}. */
  void triangle(int index, int a, int b, int c);
}
