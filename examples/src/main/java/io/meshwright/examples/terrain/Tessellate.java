package io.meshwright.examples.terrain;

import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Payload;
import io.meshwright.dsl.Position;
import io.meshwright.dsl.Triangles;
import io.meshwright.dsl.math.IVec2;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.examples.common.Camera;

/** The mesh stage: one block of a patch, as a grid of quads. */
@MeshShader(workgroup = 96, maxVertices = 81, maxPrimitives = 128)
record Tessellate(Camera camera) {
  static final int BLOCK = 8;

  /** The grid is a whole number at each vertex, so that the fragment shader can find the edges. */
  record Ground(@Position Vec4 position, Vec3 point, Vec2 grid) {}

  void main(MeshInvocation mesh, @Payload Divide.Orders orders, Triangles<Ground> out) {
    int job = orders.jobs[mesh.workgroupId().x()];
    Patch patch = orders.patches[job & 255];
    IVec2 first = new IVec2(job >> 8 & 255, job >> 16).mul(BLOCK);
    int quads = Math.min(patch.quads(), BLOCK);
    int row = quads + 1;
    out.setCounts(row * row, 2 * quads * quads);

    int i = mesh.localIndex();
    if (i < row * row) {
      IVec2 index = first.add(new IVec2(i % row, i / row));
      Vec2 at = patch.vertex(index);
      Vec3 point = new Vec3(at.x(), Math.max(Landscape.height(at, 6), Landscape.WATER), at.y());
      out.vertex(i, new Ground(camera.project(point), point, index.toFloat()));
    }
    if (i < quads * quads) {
      int corner = i + i / quads;
      out.triangle(2 * i, corner, corner + row, corner + row + 1);
      out.triangle(2 * i + 1, corner, corner + row + 1, corner + 1);
    }
  }
}
