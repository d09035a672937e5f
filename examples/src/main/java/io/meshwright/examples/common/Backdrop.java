package io.meshwright.examples.common;

import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Position;
import io.meshwright.dsl.Triangles;
import io.meshwright.dsl.math.Mat4;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.runtime.CompareOp;
import io.meshwright.runtime.RenderState;

/**
 * One triangle that covers the target, at the far plane. A fragment shader after it paints whatever
 * the scene has left empty.
 */
@MeshShader(workgroup = 3, maxVertices = 3, maxPrimitives = 1)
public record Backdrop(Mat4 clipToWorld) {
  /** Draws only where the depth is still as it was cleared. */
  public static final RenderState STATE =
      RenderState.DEFAULT.withDepthCompare(CompareOp.LESS_OR_EQUAL).withDepthWrite(false);

  /** A pixel's place on the screen, from -1 to 1, and the direction in which it looks. */
  public record Ray(@Position Vec4 position, Vec2 screen, Vec3 direction) {}

  /** Returns the backdrop that a camera sees. */
  public static Backdrop of(Camera camera) {
    return new Backdrop(camera.matrix().mul(Mat4.translation(camera.eye())).inverse());
  }

  void main(MeshInvocation mesh, Triangles<Ray> out) {
    int i = mesh.localIndex();
    Vec2 screen = new Vec2(i == 1 ? 3 : -1, i == 2 ? 3 : -1);
    Vec4 far = new Vec4(screen, 1, 1);
    out.setCounts(3, 1);
    out.vertex(i, new Ray(far, screen, clipToWorld.mul(far).xyz()));
    if (i == 0) {
      out.triangle(0, 0, 1, 2);
    }
  }
}
