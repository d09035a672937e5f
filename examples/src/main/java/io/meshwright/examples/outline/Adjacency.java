package io.meshwright.examples.outline;

import java.util.HashMap;
import java.util.Map;

/** Finds the neighbours of triangles. */
final class Adjacency {
  private Adjacency() {}

  /**
   * Returns six vertices for each triangle, in Vulkan's order for adjacency: after each corner
   * comes the far corner of the triangle across the edge that starts there. At an open edge that is
   * the triangle's own far corner, as if it were folded back, so that the edge is an outline.
   */
  static int[] of(int[] triangles) {
    record Edge(int from, int to) {}
    Map<Edge, Integer> far = new HashMap<>();
    for (int i = 0; i < triangles.length; i++) {
      far.put(new Edge(triangles[i], after(triangles, i, 1)), after(triangles, i, 2));
    }
    int[] result = new int[2 * triangles.length];
    for (int i = 0; i < triangles.length; i++) {
      // The neighbour runs along the same edge the other way.
      Edge back = new Edge(after(triangles, i, 1), triangles[i]);
      result[2 * i] = triangles[i];
      result[2 * i + 1] = far.getOrDefault(back, after(triangles, i, 2));
    }
    return result;
  }

  private static int after(int[] triangles, int corner, int steps) {
    return triangles[corner - corner % 3 + (corner + steps) % 3];
  }
}
