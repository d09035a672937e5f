package io.meshwright.benchmarks;

import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Pipeline;
import io.meshwright.dsl.Position;
import io.meshwright.dsl.Triangles;
import io.meshwright.dsl.math.Vec4;

/** A {@link BlendedScene}'s shaders in Java. veils.vert and veils.frag are the peer's. */
@Pipeline(mesh = Veils.Cover.class, fragment = Veils.Shade.class)
interface Veils {
  record Surface(@Position Vec4 position, Vec4 color) {}

  /** Each workgroup makes a triangle that covers the picture, with its own ramps of colour. */
  @MeshShader(workgroup = 3, maxVertices = 3, maxPrimitives = 1)
  record Cover() {
    void main(MeshInvocation mesh, Triangles<Surface> out) {
      out.setCounts(3, 1);
      int i = mesh.localIndex();
      int layer = mesh.workgroupId().x();
      float x = i == 1 ? 3 : -1;
      float y = i == 2 ? 3 : -1;
      float across = (layer & 1) == 0 ? x : -y;
      float down = (layer & 2) == 0 ? y : -x;
      Vec4 color =
          new Vec4(0.5f + 0.5f * across, 0.5f + 0.5f * down, 0.3f * layer, 0.6f + 0.2f * across);
      out.vertex(i, new Surface(new Vec4(x, y, 0.5f, 1), color));
      if (i == 0) {
        out.triangle(0, 0, 1, 2);
      }
    }
  }

  @FragmentShader
  record Shade(float opacity) {
    Vec4 main(Surface in) {
      return new Vec4(in.color().xyz(), in.color().w() * opacity);
    }
  }
}
