package io.meshwright.benchmarks.twins;

import io.meshwright.benchmarks.twins.Meshlets.Shade;
import io.meshwright.benchmarks.twins.Meshlets.Surface;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Triangles;
import io.meshwright.dsl.math.IVec3;
import io.meshwright.dsl.math.Mat4;
import io.meshwright.dsl.math.Scalars;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.MeshPipeline;
import io.meshwright.runtime.RenderPass;
import io.meshwright.runtime.RenderState;
import java.lang.invoke.MethodHandles;
import java.util.function.Consumer;
import java.util.function.Function;

/** Grass that a mesh shader makes from nothing but its ids. */
public final class Field implements Function<Device, Consumer<RenderPass>> {
  private static final int PATCHES = 48;

  /** Prepares nothing yet. */
  public Field() {}

  /** Eight blades, each a strip of eight vertices. */
  @MeshShader(workgroup = 64, maxVertices = 64, maxPrimitives = 48)
  record Blades(Mat4 camera, float time) {
    void main(MeshInvocation mesh, Triangles<Surface> out) {
      out.setCounts(64, 48);
      int i = mesh.localIndex();
      IVec3 patch = mesh.workgroupId();
      int seed = hash((patch.y() * 4096 + patch.x()) * 8 + i / 8);
      Vec2 root = new Vec2(patch.x() + unit(seed), patch.y() + unit(seed >> 8));
      float angle = Scalars.TAU * unit(seed >> 16);
      Vec3 across = new Vec3(Scalars.cos(angle), 0, Scalars.sin(angle));
      float along = (i >> 1 & 3) / 3f;
      float bend = along * along * (0.3f + 0.2f * Scalars.sin(time + 0.5f * root.x()));
      Vec3 spine = new Vec3(root.x() + bend, along * (1 + unit(seed >> 24)), root.y());
      Vec3 at = spine.add(across.mul((i % 2 - 0.5f) * 0.1f * (1 - along)));
      out.vertex(
          i,
          new Surface(camera.mul(new Vec4(at, 1)), across.cross(new Vec3(bend, 1, 0)).normalize()));
      if (i < 48) {
        int first = i / 6 * 8 + i % 6;
        out.triangle(i, first, first + 1, first + 2);
      }
    }

    private static int hash(int value) {
      int mixed = (value ^ value >>> 16) * 0x45D9F3B;
      mixed = (mixed ^ mixed >>> 16) * 0x45D9F3B;
      return mixed ^ mixed >>> 16;
    }

    private static float unit(int bits) {
      return (bits & 255) / 256f;
    }
  }

  @Override
  public Consumer<RenderPass> apply(Device device) {
    Mat4 camera =
        Mat4.perspective(0.8f, 16f / 9, 1, 200)
            .mul(Mat4.lookAt(new Vec3(24, 20, -25), new Vec3(24, 0, 20), new Vec3(0, 1, 0)));
    var pipeline =
        MeshPipeline.create(
            device, MethodHandles.lookup(), null, Blades.class, Shade.class, RenderState.DEFAULT);
    return pass ->
        pipeline
            .bind(pass, null, new Blades(camera, 0.7f), new Shade())
            .drawMeshTasks(PATCHES, PATCHES, 1);
  }
}
