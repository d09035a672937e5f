package io.meshwright.benchmarks;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_BIND_POINT_GRAPHICS;
import static org.lwjgl.vulkan.VK10.vkCmdBindPipeline;
import static org.lwjgl.vulkan.VK10.vkCmdPushConstants;
import static org.lwjgl.vulkan.VK10.vkResetCommandBuffer;

import com.sun.management.ThreadMXBean;
import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Position;
import io.meshwright.dsl.Push;
import io.meshwright.dsl.Triangles;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.runtime.Backend;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.MeshDraw;
import io.meshwright.runtime.MeshPipeline;
import io.meshwright.runtime.RenderPass;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.RenderTarget;
import java.io.PrintWriter;
import java.lang.invoke.MethodHandles;
import java.lang.management.ManagementFactory;
import java.nio.IntBuffer;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.EXTMeshShader;
import org.lwjgl.vulkan.VK13;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkRenderingAttachmentInfo;
import org.lwjgl.vulkan.VkRenderingInfo;
import picocli.CommandLine.Command;

@Command(name = "recording", description = "Recording draws on Vulkan, against LWJGL alone.")
final class RecordingBenchmark implements Benchmark {
  private static final int DRAWS = 4000;
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  record Corner(@Position Vec4 position) {}

  /** It draws nothing, so that the driver soon gets through what was recorded. */
  @MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
  record Idle(@Push int count) {
    void main(Triangles<Corner> out) {
      out.setCounts(count >>> 31, 0);
    }
  }

  @FragmentShader
  record White() {
    Vec4 main() {
      return Vec4.ONE;
    }
  }

  private final Idle[] shaders = IntStream.range(0, DRAWS).mapToObj(Idle::new).toArray(Idle[]::new);
  private final White white = new White();
  private double nanoseconds;
  private long allocated;

  @Override
  public void run(Settings settings, PrintWriter out) {
    try (Device device = Device.open(Backend.VULKAN);
        Peer peer = new Peer(Peer.Kind.LAVAPIPE, true)) {
      Table table =
          new Table(
              out,
              "Recording on " + device.name() + ":",
              "Each draw has",
              "Meshwright, ns",
              "LWJGL, ns",
              "Time ratio",
              "Bytes allocated a draw");
      RenderTarget target = device.renderTarget(1, 1);
      var pipeline =
          MeshPipeline.create(
              device, MethodHandles.lookup(), null, Idle.class, White.class, RenderState.DEFAULT);
      var raw =
          new MeshPeer(
              peer,
              Map.of(
                  "mesh",
                  Twin.spirv(Idle.class.getName()),
                  "frag",
                  Twin.spirv(White.class.getName())),
              0);
      for (boolean push : List.of(false, true)) {
        DoubleStream.Builder ours = DoubleStream.builder();
        DoubleStream.Builder theirs = DoubleStream.builder();
        DoubleSupplier ourRound =
            () -> {
              device.render(target, pass -> time(pipeline, pass, push));
              target.read();
              return nanoseconds;
            };
        Pace pace = settings.pace(0.7);
        pace.warmUp(
            () -> {
              double unused = ourRound.getAsDouble();
              time(peer, raw, push);
            });
        pace.time(
            round -> {
              ours.add(ourRound.getAsDouble());
              theirs.add(time(peer, raw, push));
            });
        double[] our = ours.build().toArray();
        double[] their = theirs.build().toArray();
        table.row(
            push ? "A push constant of its own" : "The same bindings",
            new Timings(our).toString(),
            new Timings(their).toString(),
            Table.ratio(Timings.ratio(our, their)),
            Table.count(allocated / DRAWS));
      }
    }
  }

  private void time(MeshPipeline pipeline, RenderPass pass, boolean push) {
    MeshDraw draw = pipeline.bind(pass, null, shaders[0], white);
    draw.drawMeshTasks(1, 1, 1);
    long before = THREADS.getCurrentThreadAllocatedBytes();
    long start = System.nanoTime();
    for (Idle shader : shaders) {
      if (push) {
        pipeline.bind(pass, null, shader, white).drawMeshTasks(1, 1, 1);
      } else {
        draw.drawMeshTasks(1, 1, 1);
      }
    }
    nanoseconds = (double) (System.nanoTime() - start) / DRAWS;
    allocated = THREADS.getCurrentThreadAllocatedBytes() - before;
  }

  private double time(Peer peer, MeshPeer raw, boolean push) {

    try (MemoryStack stack = stackPush()) {
      VkCommandBuffer commands = peer.beginCommands();
      var rendering =
          VkRenderingInfo.calloc(stack)
              .sType$Default()
              .layerCount(1)
              .pColorAttachments(VkRenderingAttachmentInfo.calloc(1, stack).sType$Default());
      rendering.renderArea().extent().set(1, 1);
      VK13.vkCmdBeginRendering(commands, rendering);
      vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, raw.pipeline);
      IntBuffer value = stack.mallocInt(1);
      int stage = MeshPeer.bit("mesh");
      long start = System.nanoTime();
      for (Idle shader : shaders) {
        if (push) {
          vkCmdPushConstants(commands, raw.layout, stage, 0, value.put(0, shader.count()));
        }
        EXTMeshShader.vkCmdDrawMeshTasksEXT(commands, 1, 1, 1);
      }
      double each = (double) (System.nanoTime() - start) / DRAWS;
      // As in a real program, the next round gets this memory back.
      Peer.check(vkResetCommandBuffer(commands, 0));
      return each;
    }
  }
}
