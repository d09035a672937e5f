package io.meshwright.examples.viewer;

import static io.meshwright.runtime.meshlet.MeshletMesh.DEFAULT_MAX_TRIANGLES;
import static io.meshwright.runtime.meshlet.MeshletMesh.DEFAULT_MAX_VERTICES;

import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Payload;
import io.meshwright.dsl.Position;
import io.meshwright.dsl.Storage;
import io.meshwright.dsl.Triangles;
import io.meshwright.dsl.math.IVec3;
import io.meshwright.dsl.math.Mat4;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.examples.common.Film;
import io.meshwright.examples.common.Noise;
import io.meshwright.runtime.meshlet.Meshlet;

/** The mesh stage: a workgroup writes one meshlet, with an invocation for each vertex. */
@MeshShader(
    workgroup = DEFAULT_MAX_VERTICES,
    maxVertices = DEFAULT_MAX_VERTICES,
    maxPrimitives = DEFAULT_MAX_TRIANGLES)
record Expand(
    Storage<Meshlet> meshlets,
    IntStorage indices,
    Storage<Vertex> vertices,
    Mat4 camera,
    boolean meshletColors) {
  private static final Vec3 CLAY = new Vec3(0.7f, 0.62f, 0.55f);

  /** What the vertex buffer holds. */
  record Vertex(Vec3 position, Vec3 normal) {}

  /** What the fragment shader gets, interpolated. One type defines both sides. */
  record Surface(@Position Vec4 position, Vec3 normal, Vec3 color) {}

  void main(MeshInvocation mesh, @Payload Cull.Visible visible, Triangles<Surface> out) {
    int id = visible.meshlets[mesh.workgroupId().x()];
    Meshlet meshlet = meshlets.get(id);
    out.setCounts(meshlet.vertexCount(), meshlet.triangleCount());

    int i = mesh.localIndex();
    if (i < meshlet.vertexCount()) {
      Vertex vertex = vertices.get(indices.get(meshlet.firstVertex() + i));
      Vec4 position = camera.mul(new Vec4(vertex.position().add(visible.offset), 1));
      out.vertex(
          i, new Surface(position, vertex.normal(), meshletColors ? color(meshlet, id) : CLAY));
    }
    // A meshlet has about twice as many triangles as vertices, so the invocations take turns.
    for (int t = i; t < meshlet.triangleCount(); t += DEFAULT_MAX_VERTICES) {
      IVec3 corners = Meshlet.corners(indices.get(meshlet.firstTriangle() + t));
      out.triangle(t, corners.x(), corners.y(), corners.z());
    }
  }

  /** A hue that drifts across the model, and jumps a little so that each meshlet shows. */
  private static Vec3 color(Meshlet meshlet, int id) {
    float drift = meshlet.bounds().center().dot(new Vec3(1.6f, -1.2f, 0));
    return Film.hue(drift + 2.2f * (Noise.random(id, 0) - 0.5f))
        .mul(0.75f + 0.45f * Noise.random(id, 1));
  }
}
