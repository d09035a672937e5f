package io.meshwright.examples.asteroids;

import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.Storage;
import io.meshwright.dsl.math.IVec3;
import io.meshwright.dsl.math.Packing;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.meshlet.Meshlet;
import io.meshwright.runtime.meshlet.MeshletMesh;
import java.util.ArrayList;
import java.util.List;

/** A few shapes of rock, each at several levels of detail, in buffers that all share. */
@SuppressWarnings("ArrayRecordComponent") // A uniform array is a Java array.
record Shapes(
    Level[] levels, Storage<Meshlet> meshlets, IntStorage indices, Storage<Vertex> vertices) {
  static final int COUNT = 4;
  static final int LEVELS = 5;

  /**
   * One level of one shape. Shape {@code s} has levels {@code s * LEVELS} and on, the finest first.
   *
   * @param edge about how long its edges are, in a rock of radius 1
   */
  record Level(int firstMeshlet, int meshletCount, float edge) {}

  /**
   * A vertex in 8 bytes instead of 24: 10 bits for each coordinate, and 8 for each of the normal.
   */
  record Vertex(int position, int normal) {
    static Vertex of(Vec3 point, Vec3 normal) {
      IVec3 q = point.mul(511).rint().toInt().and(1023);
      return new Vertex(
          q.x() | q.y() << 10 | q.z() << 20, Packing.packSnorm4x8(new Vec4(normal, 0)));
    }

    Vec3 point() {
      return new IVec3(position << 22, position << 12, position << 2)
          .shiftRight(22)
          .toFloat()
          .div(511);
    }

    Vec3 direction() {
      return Packing.unpackSnorm4x8(normal).xyz();
    }
  }

  /** Builds the shapes. At its finest each is a cube of {@code 12 * quads * quads} triangles. */
  static Shapes build(Device device, int quads) {
    List<Level> levels = new ArrayList<>();
    List<Meshlet> meshlets = new ArrayList<>();
    List<Integer> indices = new ArrayList<>();
    List<Vertex> vertices = new ArrayList<>();
    for (int level = 0; level < COUNT * LEVELS; level++) {
      int n = Math.max(quads >> level % LEVELS, 1);
      List<Vertex> own = Boulder.vertices(level / LEVELS, n);
      // The meshlets' bounds must hold for the positions as the shader will see them.
      float[] positions = new float[3 * own.size()];
      for (int i = 0; i < positions.length; i++) {
        positions[i] = own.get(i / 3).point().get(i % 3);
      }
      MeshletMesh mesh = MeshletMesh.build(positions, Boulder.triangles(n));
      levels.add(new Level(meshlets.size(), mesh.meshlets().size(), 1.4f / n));
      int[] local = mesh.indices();
      for (Meshlet m : mesh.meshlets()) {
        int first = indices.size();
        meshlets.add(
            new Meshlet(
                m.bounds(), first, m.vertexCount(), first + m.vertexCount(), m.triangleCount()));
        for (int i = 0; i < m.vertexCount(); i++) {
          indices.add(vertices.size() + local[m.firstVertex() + i]);
        }
        for (int t = 0; t < m.triangleCount(); t++) {
          indices.add(local[m.firstTriangle() + t]);
        }
      }
      vertices.addAll(own);
    }
    return new Shapes(
        levels.toArray(Level[]::new),
        device.storage(Meshlet.class, meshlets),
        device.ints(indices.stream().mapToInt(Integer::intValue).toArray()),
        device.storage(Vertex.class, vertices));
  }
}
