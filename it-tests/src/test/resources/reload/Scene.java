import io.meshwright.dsl.*;
import io.meshwright.dsl.math.*;

/** The tests edit this program while it runs. */
class Scene {
  record Vertex(@Position Vec4 position, float alpha) {}

  static final class Palette {
    static float red() {
      return 1;
    }
  }

  @MeshShader(workgroup = 3, maxVertices = 3, maxPrimitives = 1)
  record Cover() {
    void main(MeshInvocation mesh, Triangles<Vertex> out) {
      out.setCounts(3, 1);
      int i = mesh.localIndex();
      if (i < 3) out.vertex(i, new Vertex(new Vec4(i % 2 * 4 - 1, i / 2 * 4 - 1, 0.5f, 1), 1));
      if (i == 0) out.triangle(0, 0, 1, 2);
    }
  }

  @FragmentShader
  record Paint(@Specialized int blue) {
    Vec4 main(Vertex in) {
      return new Vec4(Palette.red(), 1 - Palette.red(), blue, 1);
    }
  }

  @ComputeShader(workgroup = 1)
  record Mark(IntStorage marks) {
    void main(ComputeInvocation invocation) {
      if (Palette.red() == 0) marks.set(0, 7);
    }
  }
}
