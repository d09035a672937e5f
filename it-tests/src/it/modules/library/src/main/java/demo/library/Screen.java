package demo.library;

import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Position;
import io.meshwright.dsl.Triangles;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.dsl.*;
import io.meshwright.dsl.math.*;

/** One triangle that covers the target. */
@MeshShader(workgroup = 1, maxVertices = 3, maxPrimitives = 1)
public record Screen(float depth) {
  public record Corner(@Position Vec4 position) {}

  void main(Triangles<Corner> out) {
    out.setCounts(3, 1);
    for (int i = 0; i < 3; i++) {
      out.vertex(i, new Corner(new Vec4(i == 1 ? 3 : -1, i == 2 ? 3 : -1, depth, 1)));
    }
    out.triangle(0, 0, 1, 2);
  }
}
