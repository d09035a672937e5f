package io.meshwright.it;

import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Pipeline;
import io.meshwright.dsl.Position;
import io.meshwright.dsl.Storage;
import io.meshwright.dsl.Triangles;
import io.meshwright.dsl.math.Vec4;
import java.util.List;

/** Shaders that several tests use. */
final class Shaders {
  private Shaders() {}

  record Colored(@Position Vec4 position, Vec4 color) {}

  /** The vertex of shaders that draw nothing. */
  record Nothing(@Position Vec4 position) {}

  /** Each workgroup draws the next three vertices as a triangle. */
  @MeshShader(workgroup = 3, maxVertices = 3, maxPrimitives = 1)
  record Soup(Storage<Colored> vertices) {
    void main(MeshInvocation mesh, Triangles<Colored> out) {
      out.setCounts(3, 1);
      out.vertex(mesh.localIndex(), vertices.get(mesh.globalId().x()));
      if (mesh.localIndex() == 0) {
        out.triangle(0, 0, 1, 2);
      }
    }
  }

  @FragmentShader
  record Paint() {
    Vec4 main(Colored in) {
      return in.color();
    }
  }

  @FragmentShader
  record White() {
    Vec4 main() {
      return Vec4.ONE;
    }
  }

  @Pipeline(mesh = Soup.class, fragment = Paint.class)
  interface Painted {}

  /** Returns one triangle that covers the whole target, counter-clockwise in the picture. */
  static List<Colored> cover(float depth, Vec4 color) {
    return List.of(
        new Colored(new Vec4(-1, -1, depth, 1), color),
        new Colored(new Vec4(-1, 3, depth, 1), color),
        new Colored(new Vec4(3, -1, depth, 1), color));
  }

  /** Returns the clip position of the point (x, y) in a square target of {@code size} pixels. */
  static Vec4 at(float x, float y, int size) {
    return new Vec4(2 * x / size - 1, 2 * y / size - 1, 0.5f, 1);
  }
}
