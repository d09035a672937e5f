package io.meshwright.runtime.meshlet;

import static org.lwjgl.util.meshoptimizer.MeshOptimizer.meshopt_buildMeshlets;
import static org.lwjgl.util.meshoptimizer.MeshOptimizer.meshopt_buildMeshletsBound;
import static org.lwjgl.util.meshoptimizer.MeshOptimizer.meshopt_computeMeshletBounds;
import static org.lwjgl.util.meshoptimizer.MeshOptimizer.meshopt_optimizeMeshlet;

import io.meshwright.dsl.math.Vec3;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.util.meshoptimizer.MeshoptBounds;
import org.lwjgl.util.meshoptimizer.MeshoptMeshlet;

/** The calls to meshoptimizer, and the native memory that they need. */
final class Clusterizer implements AutoCloseable {
  private static final int STRIDE = 3 * Float.BYTES;

  /** meshoptimizer's suggested balance between full meshlets and narrow cones. */
  private static final float CONE_WEIGHT = 0.25f;

  private final List<Buffer> allocations = new ArrayList<>();
  private final float[] positions;

  /**
   * The library sees positions divided by this power of two. That loses no precision, and keeps the
   * squared areas that it computes within a float's range whatever the mesh's unit.
   */
  private final double unit;

  private Clusterizer(float[] positions, int[] indices) {
    this.positions = positions;
    float largest = 0;
    for (int vertex : indices) {
      for (int axis = 0; axis < 3; axis++) {
        largest = Math.max(largest, Math.abs(positions[3 * vertex + axis]));
      }
    }
    unit = Math.scalb(1.0, Math.getExponent(largest) - 10);
  }

  /** Splits a valid mesh that has at least one triangle. */
  static MeshletMesh split(float[] positions, int[] indices, int maxVertices, int maxTriangles) {
    try (Clusterizer clusterizer = new Clusterizer(positions, indices)) {
      return clusterizer.run(indices, maxVertices, maxTriangles);
    }
  }

  private MeshletMesh run(int[] indices, int maxVertices, int maxTriangles) {
    int vertexCount = positions.length / 3;
    FloatBuffer points = own(MemoryUtil.memCallocFloat(positions.length));
    for (int vertex : indices) {
      for (int i = 3 * vertex; i < 3 * vertex + 3; i++) {
        points.put(i, (float) (positions[i] / unit));
      }
    }
    IntBuffer input = own(MemoryUtil.memAllocInt(indices.length)).put(0, indices);
    int most =
        Math.toIntExact(meshopt_buildMeshletsBound(indices.length, maxVertices, maxTriangles));
    var ranges = new MeshoptMeshlet.Buffer(own(MemoryUtil.memCalloc(most, MeshoptMeshlet.SIZEOF)));
    IntBuffer vertices = own(MemoryUtil.memAllocInt(indices.length));
    ByteBuffer corners = own(MemoryUtil.memAlloc(indices.length));
    var estimate = new MeshoptBounds(own(MemoryUtil.memAlloc(MeshoptBounds.SIZEOF)));

    int count =
        (int)
            meshopt_buildMeshlets(
                ranges,
                vertices,
                corners,
                input,
                points,
                vertexCount,
                STRIDE,
                maxVertices,
                maxTriangles,
                CONE_WEIGHT);

    List<Meshlet> meshlets = new ArrayList<>(count);
    IntBuffer packed = IntBuffer.allocate(Math.addExact(indices.length, indices.length / 3));
    for (int i = 0; i < count; i++) {
      MeshoptMeshlet range = ranges.get(i);
      IntBuffer ownVertices = vertices.slice(range.vertex_offset(), range.vertex_count());
      ByteBuffer ownCorners = corners.slice(range.triangle_offset(), 3 * range.triangle_count());
      meshopt_optimizeMeshlet(ownVertices, ownCorners);
      meshopt_computeMeshletBounds(ownVertices, ownCorners, points, vertexCount, STRIDE, estimate);
      meshlets.add(append(ownVertices, ownCorners, estimate, packed));
    }
    return new MeshletMesh(meshlets, Arrays.copyOf(packed.array(), packed.position()));
  }

  private Meshlet append(
      IntBuffer vertices, ByteBuffer corners, MeshoptBounds estimate, IntBuffer packed) {
    int firstVertex = packed.position();
    packed.put(vertices.duplicate());
    int firstTriangle = packed.position();
    Vec3[] points = new Vec3[corners.limit()];
    int triangle = 0;
    for (int i = 0; i < points.length; i++) {
      int corner = Byte.toUnsignedInt(corners.get(i));
      int at = 3 * vertices.get(corner);
      points[i] = new Vec3(positions[at], positions[at + 1], positions[at + 2]);
      triangle |= corner << (8 * (i % 3));
      if (i % 3 == 2) {
        packed.put(triangle);
        triangle = 0;
      }
    }
    Vec3 axis = new Vec3(estimate.cone_axis(0), estimate.cone_axis(1), estimate.cone_axis(2));
    // The library gives no sphere at all for a meshlet whose triangles have no area.
    Vec3 center =
        estimate.radius() == 0
            ? points[0]
            : new Vec3(
                (float) (estimate.center(0) * unit),
                (float) (estimate.center(1) * unit),
                (float) (estimate.center(2) * unit));
    return new Meshlet(
        SafeBounds.around(points, center, axis),
        firstVertex,
        vertices.limit(),
        firstTriangle,
        points.length / 3);
  }

  private <B extends Buffer> B own(B buffer) {
    allocations.add(buffer);
    return buffer;
  }

  @Override
  public void close() {
    allocations.forEach(MemoryUtil::memFree);
  }
}
