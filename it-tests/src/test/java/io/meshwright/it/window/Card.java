package io.meshwright.it.window;

import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Pipeline;
import io.meshwright.dsl.Position;
import io.meshwright.dsl.Triangles;
import io.meshwright.dsl.math.Vec4;
import java.util.Arrays;

/**
 * A test card in which red counts the columns and green the rows, so that a flip, a shift or a
 * stretch shows. Its alpha is 0, which a window must ignore.
 */
@Pipeline(mesh = Card.Cover.class, fragment = Card.Paint.class)
interface Card {
  record Vertex(@Position Vec4 position) {}

  @MeshShader(workgroup = 3, maxVertices = 3, maxPrimitives = 1)
  record Cover() {
    void main(MeshInvocation mesh, Triangles<Vertex> out) {
      out.setCounts(3, 1);
      int i = mesh.localIndex();
      out.vertex(i, new Vertex(new Vec4((i & 1) * 4 - 1, (i >> 1) * 4 - 1, 0.5f, 1)));
      if (i == 0) {
        out.triangle(0, 0, 1, 2);
      }
    }
  }

  @FragmentShader
  record Paint(int blue) {
    Vec4 main(Vertex in) {
      return new Vec4((int) in.position().x(), (int) in.position().y(), blue, 0).div(255);
    }
  }

  /** Returns the opaque picture, for sides of at most 256. */
  static int[] expected(int width, int height, int blue) {
    int[] argb = new int[width * height];
    Arrays.setAll(argb, i -> 0xff000000 | (i % width) << 16 | (i / width) << 8 | blue);
    return argb;
  }
}
