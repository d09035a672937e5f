package io.meshwright.runtime.meshlet;

import io.meshwright.dsl.math.IVec3;

/**
 * A piece of a mesh that one mesh workgroup can write. Its ranges lie in {@link
 * MeshletMesh#indices}.
 *
 * @param bounds where its vertices lie and which way its triangles face
 * @param firstVertex where its vertices start; each is an index into the mesh's vertices
 * @param vertexCount how many vertices it has
 * @param firstTriangle where its triangles start; each is one int, for {@link #corners}
 * @param triangleCount how many triangles it has
 */
public record Meshlet(
    MeshletBounds bounds, int firstVertex, int vertexCount, int firstTriangle, int triangleCount) {

  /**
   * Returns the corners of a packed triangle, as positions among its meshlet's vertices. They are
   * its three low bytes, the lowest first; the high byte is zero.
   */
  public static IVec3 corners(int triangle) {
    return new IVec3(triangle & 255, (triangle >> 8) & 255, triangle >>> 16);
  }
}
