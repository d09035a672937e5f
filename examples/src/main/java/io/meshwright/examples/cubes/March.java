package io.meshwright.examples.cubes;

import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Payload;
import io.meshwright.dsl.Position;
import io.meshwright.dsl.Shared;
import io.meshwright.dsl.Triangles;
import io.meshwright.dsl.math.IVec3;
import io.meshwright.dsl.math.Mat3;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.examples.common.Camera;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The mesh stage: a block of 3x3x3 cells, with an invocation for each of its 4x4x4 corners. Through
 * shared memory the field is sampled once at each corner, and a vertex is made once for each edge,
 * though up to eight cells use the one and four the other.
 */
@MeshShader(
    workgroup = {4, 4, 4},
    maxVertices = 144,
    maxPrimitives = 27 * Cases.MAX_TRIANGLES)
record March(IntStorage cases, float cell, Camera camera) {
  static final int CELLS = 3;

  record Surface(@Position Vec4 position, Vec3 point, Vec3 normal) {}

  static final class Block {
    final float[] field = new float[64];

    /** The number of the vertex on each of the three edges that start at a corner. */
    final int[] vertices = new int[3 * 64];

    final AtomicInteger vertexCount = new AtomicInteger();
    final AtomicInteger triangleCount = new AtomicInteger();
  }

  void main(
      MeshInvocation mesh,
      @Payload Skip.Blocks blocks,
      @Shared Block block,
      Triangles<Surface> out) {
    // Step 1: sample the field.
    int i = mesh.localIndex();
    IVec3 id = mesh.localId();
    Vec3 corner = blocks.origins[mesh.workgroupId().x()].add(id).toFloat();
    block.field[i] = Field.at(corner.mul(cell).sub(Field.EXTENT));
    mesh.barrier();

    // Step 2: count. Each invocation reserves numbers for its edges' vertices and its cell's
    // triangles.
    for (int axis = 0; axis < 3; axis++) {
      if (crosses(block, id, i, axis)) {
        block.vertices[3 * i + axis] = block.vertexCount.getAndIncrement();
      }
    }
    int inside = 0;
    if (id.maxComponent() < CELLS) {
      for (int c = 0; c < 8; c++) {
        inside |= block.field[i + offset(c)] < 0 ? 1 << c : 0;
      }
    }
    int triangles = cases.get(inside * Cases.STRIDE);
    int first = block.triangleCount.getAndAdd(triangles);
    mesh.barrier();

    // Step 3: now that the totals are known, write.
    out.setCounts(block.vertexCount.get(), block.triangleCount.get());
    for (int axis = 0; axis < 3; axis++) {
      if (crosses(block, id, i, axis)) {
        float t = block.field[i] / (block.field[i] - block.field[i + offset(1 << axis)]);
        Vec3 point = corner.add(Mat3.IDENTITY.column(axis).mul(t)).mul(cell).sub(Field.EXTENT);
        Surface surface = new Surface(camera.project(point), point, Field.normal(point));
        out.vertex(block.vertices[3 * i + axis], surface);
      }
    }
    for (int t = 0; t < triangles; t++) {
      int edges = cases.get(inside * Cases.STRIDE + 1 + t);
      out.triangle(
          first + t,
          vertex(block, i, edges & 255),
          vertex(block, i, edges >> 8 & 255),
          vertex(block, i, edges >> 16));
    }
  }

  private static boolean crosses(Block block, IVec3 id, int i, int axis) {
    return id.get(axis) < CELLS && (block.field[i] < 0) != (block.field[i + offset(1 << axis)] < 0);
  }

  /** Returns how far one of a cell's corners is from its first, among those of the block. */
  private static int offset(int corner) {
    return (corner & 1) + (corner & 2) * 2 + (corner & 4) * 4;
  }

  private static int vertex(Block block, int i, int edge) {
    return block.vertices[3 * (i + offset(edge / 3)) + edge % 3];
  }
}
