package io.meshwright.runtime.meshlet;

import java.util.List;

/**
 * A triangle mesh as meshlets. Immutable.
 *
 * <pre>{@code
 * MeshletMesh mesh = MeshletMesh.build(positions, triangleIndices);
 * var meshlets = device.storage(Meshlet.class, mesh.meshlets());
 * var indices = device.ints(mesh.indices());
 * }</pre>
 *
 * <p>Each triangle of the input is in exactly one meshlet, with its winding. The order of triangles
 * changes; the vertices keep their numbers.
 */
public final class MeshletMesh {
  /** The most vertices in a meshlet, unless another limit is given. */
  public static final int DEFAULT_MAX_VERTICES = 64;

  /** The most triangles in a meshlet, unless another limit is given. */
  public static final int DEFAULT_MAX_TRIANGLES = 124;

  private final List<Meshlet> meshlets;
  private final int[] indices;

  MeshletMesh(List<Meshlet> meshlets, int[] indices) {
    this.meshlets = List.copyOf(meshlets);
    this.indices = indices;
  }

  /** As {@link #build(float[], int[], int, int)}, with the default limits. */
  public static MeshletMesh build(float[] positions, int[] indices) {
    return build(positions, indices, DEFAULT_MAX_VERTICES, DEFAULT_MAX_TRIANGLES);
  }

  /**
   * Splits a mesh into meshlets. A mesh with no triangles gives none.
   *
   * @param positions x, y and z of each vertex, all finite
   * @param indices three vertices for each triangle, counter-clockwise when seen from the front
   * @param maxVertices the mesh shader's {@code maxVertices}, from 3 to 256
   * @param maxTriangles the mesh shader's {@code maxPrimitives}, from 1 to 512
   * @throws IllegalArgumentException if an argument breaks these rules
   */
  public static MeshletMesh build(
      float[] positions, int[] indices, int maxVertices, int maxTriangles) {
    // meshoptimizer ends the process on bad input, so it gets only copies that have been checked.
    float[] checkedPositions = positions.clone();
    int[] checkedIndices = indices.clone();
    checkLimit("maxVertices", maxVertices, 3, 256);
    checkLimit("maxTriangles", maxTriangles, 1, 512);
    checkPositions(checkedPositions);
    checkIndices(checkedIndices, checkedPositions.length / 3);
    return checkedIndices.length == 0
        ? new MeshletMesh(List.of(), checkedIndices)
        : Clusterizer.split(checkedPositions, checkedIndices, maxVertices, maxTriangles);
  }

  /** Returns the meshlets, as an unmodifiable list. */
  public List<Meshlet> meshlets() {
    return meshlets;
  }

  /** Returns a copy of the array that holds each meshlet's vertices and packed triangles. */
  public int[] indices() {
    return indices.clone();
  }

  static void checkLimit(String name, int value, int low, int high) {
    if (value < low || value > high) {
      throw new IllegalArgumentException(
          name + " is " + value + "; it must be from " + low + " to " + high + ".");
    }
  }

  private static void checkPositions(float[] positions) {
    if (positions.length % 3 != 0) {
      throw new IllegalArgumentException(
          "positions has " + positions.length + " floats; it needs three for each vertex.");
    }
    for (int i = 0; i < positions.length; i++) {
      if (!Float.isFinite(positions[i])) {
        throw new IllegalArgumentException(
            "positions["
                + i
                + "], of vertex "
                + i / 3
                + ", is "
                + positions[i]
                + "; it must be finite.");
      }
    }
  }

  private static void checkIndices(int[] indices, int vertexCount) {
    if (indices.length % 3 != 0) {
      throw new IllegalArgumentException(
          "indices has " + indices.length + " ints; it needs three for each triangle.");
    }
    for (int i = 0; i < indices.length; i++) {
      if (indices[i] < 0 || indices[i] >= vertexCount) {
        throw new IllegalArgumentException(
            "indices["
                + i
                + "] is "
                + indices[i]
                + ", but positions has "
                + vertexCount
                + " vertices, numbered from 0.");
      }
    }
  }
}
