package io.meshwright.benchmarks;

import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Pipeline;
import io.meshwright.dsl.Position;
import io.meshwright.dsl.Storage;
import io.meshwright.dsl.Triangles;
import io.meshwright.dsl.math.IVec3;
import io.meshwright.dsl.math.Mat4;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.runtime.meshlet.Meshlet;
import io.meshwright.runtime.meshlet.MeshletMesh;

/** A {@link ModelScene}'s shaders in Java. lambert.vert and lambert.frag are the peer's. */
@Pipeline(mesh = Lambert.Expand.class, fragment = Lambert.Shade.class)
interface Lambert {
  record Vertex(Vec3 position, Vec3 normal) {}

  record Surface(@Position Vec4 position, Vec3 normal) {}

  /** A workgroup draws meshlet {@code x} of copy {@code y}. */
  @MeshShader(
      workgroup = MeshletMesh.DEFAULT_MAX_VERTICES,
      maxVertices = MeshletMesh.DEFAULT_MAX_VERTICES,
      maxPrimitives = MeshletMesh.DEFAULT_MAX_TRIANGLES)
  record Expand(
      Storage<Meshlet> meshlets,
      IntStorage indices,
      Storage<Vertex> vertices,
      Storage<Vec3> offsets,
      Mat4 camera) {
    void main(MeshInvocation mesh, Triangles<Surface> out) {
      Meshlet meshlet = meshlets.get(mesh.workgroupId().x());
      expand(meshlet, indices, vertices, offsets.get(mesh.workgroupId().y()), camera, mesh, out);
    }
  }

  static void expand(
      Meshlet meshlet,
      IntStorage indices,
      Storage<Vertex> vertices,
      Vec3 offset,
      Mat4 camera,
      MeshInvocation mesh,
      Triangles<Surface> out) {
    out.setCounts(meshlet.vertexCount(), meshlet.triangleCount());
    int i = mesh.localIndex();
    if (i < meshlet.vertexCount()) {
      Vertex vertex = vertices.get(indices.get(meshlet.firstVertex() + i));
      Vec4 position = camera.mul(new Vec4(vertex.position().add(offset), 1));
      out.vertex(i, new Surface(position, vertex.normal()));
    }
    for (int t = i; t < meshlet.triangleCount(); t += MeshletMesh.DEFAULT_MAX_VERTICES) {
      IVec3 corners = Meshlet.corners(indices.get(meshlet.firstTriangle() + t));
      out.triangle(t, corners.x(), corners.y(), corners.z());
    }
  }

  @FragmentShader
  record Shade(Vec3 light) {
    Vec4 main(Surface in) {
      float lit = Math.max(in.normal().normalize().dot(light), 0.1f);
      return new Vec4(lit, lit, lit, 1);
    }
  }
}
