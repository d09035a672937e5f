package io.meshwright.examples.triangle;

import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Pipeline;
import io.meshwright.dsl.Position;
import io.meshwright.dsl.Triangles;
import io.meshwright.dsl.math.Mat3;
import io.meshwright.dsl.math.Scalars;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.examples.common.Film;
import io.meshwright.runtime.Clear;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.Pixels;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.RenderTarget;

/** Draws one triangle. */
public final class TriangleLesson {
  private TriangleLesson() {}

  /** What the mesh shader writes for a vertex, and the fragment shader gets interpolated. */
  record Corner(@Position Vec4 position, Vec3 weights) {}

  /** A shader is a record, and its components are its uniforms. Three invocations run this one. */
  @MeshShader(workgroup = 3, maxVertices = 3, maxPrimitives = 1)
  record Shape(float aspect) {
    void main(MeshInvocation mesh, Triangles<Corner> out) {
      // First all invocations say how large the mesh is. Then each writes its share.
      out.setCounts(3, 1);
      int i = mesh.localIndex();
      float angle = i * Scalars.TAU / 3;
      // In clip space x and y run from -1 to 1, and y points down.
      Vec2 at = new Vec2(Scalars.sin(angle) / aspect, 0.25f - Scalars.cos(angle)).mul(1.08f);
      out.vertex(i, new Corner(new Vec4(at, 0, 1), Mat3.IDENTITY.column(i)));
      if (i == 0) {
        out.triangle(0, 0, 1, 2);
      }
    }
  }

  /** Runs for each pixel. The weights say how near it is to each corner. */
  @FragmentShader
  record Paint(Vec3 top, Vec3 right, Vec3 left) {
    Vec4 main(Corner in) {
      Vec3 w = in.weights();
      Vec3 color = new Mat3(top, right, left).mul(w.mul(w).div(w.dot(w)));
      float ripple = Scalars.fract(7 * Scalars.sqrt(Math.abs(27 * w.x() * w.y() * w.z())));
      return new Vec4(color.mul(1 - 0.55f * ripple * Scalars.smoothstep(1, 0.9f, ripple)), 1);
    }
  }

  /** Joins the stages. The build checks that they fit, and generates {@code TrianglePipeline}. */
  @Pipeline(mesh = Shape.class, fragment = Paint.class)
  interface Triangle {}

  /** Returns the picture. What it creates belongs to the device, and closes with it. */
  public static Pixels draw(Device device, int width, int height) {
    RenderTarget target = device.renderTarget(width, height, Film.OPTIONS);
    TrianglePipeline pipeline = TrianglePipeline.create(device, RenderState.DEFAULT);
    Shape shape = new Shape((float) width / height);
    Paint paint =
        new Paint(new Vec3(1, 0.62f, 0.04f), new Vec3(1, 0.03f, 0.25f), new Vec3(0, 0.45f, 1));
    device.render(
        target,
        Clear.DEFAULT.withColor(0.005f, 0.006f, 0.012f, 1),
        pass -> pipeline.bind(pass, shape, paint).drawMeshTasks(1, 1, 1));
    return target.read();
  }
}
