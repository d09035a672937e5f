package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.dsl.FloatStorage;
import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.Half;
import io.meshwright.dsl.Length;
import io.meshwright.dsl.Push;
import io.meshwright.dsl.Specialized;
import io.meshwright.dsl.Texture2D;
import io.meshwright.dsl.math.Mat4;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.it.Shaders.Colored;
import io.meshwright.it.Shaders.Soup;
import io.meshwright.runtime.Backend;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.DeviceIntStorage;
import io.meshwright.runtime.IndexType;
import io.meshwright.runtime.MeshDraw;
import io.meshwright.runtime.MeshPipeline;
import io.meshwright.runtime.RenderPass;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.RenderTarget;
import io.meshwright.runtime.Sampler;
import io.meshwright.runtime.VertexDraw;
import java.lang.invoke.MethodHandles;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Binding makes no garbage, whatever the shaders hold. */
@SuppressWarnings("ArrayRecordComponent")
class AllocationTest {
  private static final int BINDS = 10_000;

  private record Light(Vec3 direction, double power) {}

  @FragmentShader
  record Lit(
      Mat4 turn,
      @Length(2) Light[] lights,
      @Push float gain,
      FloatStorage table,
      @Half Vec3 tint,
      @Length(1) Texture2D[] textures,
      @Specialized int mode) {
    Vec4 main() {
      return turn.mul(new Vec4(lights[1].direction(), gain * table.get(0)));
    }
  }

  @Test
  void aBindAllocatesNothing() {
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    try (Device device = Device.open(Backend.CPU)) {
      MeshPipeline pipeline =
          MeshPipeline.create(
              device, MethodHandles.lookup(), null, Soup.class, Lit.class, RenderState.DEFAULT);
      Soup mesh = new Soup(device.storage(Colored.class, 3));
      Light[] lights = {new Light(Vec3.ONE, 1000), new Light(Vec3.UNIT_X, 2000)};
      Texture2D[] textures = {device.texture2D(Texels.plain(1, 1, 0), Sampler.LINEAR)};
      Lit[] fragments = new Lit[2];
      Arrays.setAll(
          fragments,
          i -> new Lit(Mat4.IDENTITY, lights, 2, device.floats(1), Vec3.ONE, textures, 1000 + i));
      RenderTarget target = device.renderTarget(1, 1);
      Consumer<RenderPass> draws =
          pass -> {
            for (int i = 0; i < BINDS; i++) {
              pipeline.bind(pass, null, mesh, fragments[i % 2]).drawMeshTasks(0, 1, 1);
            }
          };
      device.render(target, draws);

      long before = threads.getCurrentThreadAllocatedBytes();
      device.render(target, draws);
      long allocated = threads.getCurrentThreadAllocatedBytes() - before;

      assertThat(allocated / BINDS).isZero();
    }
  }

  @Test
  void vertexBindsIndirectDrawsAndDispatchesAllocateNothing() {
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    try (Device device = Device.open(Backend.CPU)) {
      PaintedPipeline meshes = PaintedPipeline.create(device);
      FetchedPipeline vertices = FetchedPipeline.create(device);
      TalliedPipeline compute = TalliedPipeline.create(device);
      Soup soup = new Soup(device.storage(Colored.class, 3));
      Commands.Fetch fetch = new Commands.Fetch(soup.vertices());
      Shaders.Paint paint = new Shaders.Paint();
      DeviceIntStorage zeros = device.ints(5);
      Commands.Tally tally = new Commands.Tally(zeros);
      RenderTarget target = device.renderTarget(1, 1);
      Consumer<RenderPass> draws =
          pass -> {
            for (int i = 0; i < BINDS; i++) {
              MeshDraw mesh = meshes.bind(pass, soup, paint);
              mesh.drawMeshTasksNV(0, 1000 + i);
              mesh.drawMeshTasksIndirect(zeros, 1000, 0, 1000);
              mesh.drawMeshTasksIndirectCountNV(zeros, 1000, zeros, 0, 0, 1000);
              VertexDraw vertex = vertices.bind(pass, fetch, paint);
              vertex.draw(1000, 0, 1000, 1000);
              vertex.drawIndexed(zeros, IndexType.UINT16, 3, 0, 0, 1000, 1000);
              vertex.drawIndexedIndirect(zeros, IndexType.UINT16, zeros, 1000, 0, 1000);
            }
          };
      long allocated = 0;
      for (int round = 0; round < 2; round++) {
        long before = threads.getCurrentThreadAllocatedBytes();
        device.render(target, draws);
        for (int i = 0; i < BINDS; i++) {
          compute.dispatch(tally, 1000, 1000, 0);
        }
        allocated = threads.getCurrentThreadAllocatedBytes() - before;
      }
      assertThat(allocated / BINDS).isZero();
    }
  }
}
