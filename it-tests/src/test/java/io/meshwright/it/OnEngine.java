package io.meshwright.it;

import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_STORAGE_BUFFER_BIT;

import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Pipeline;
import io.meshwright.dsl.Push;
import io.meshwright.dsl.Triangles;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.runtime.Backend;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.DeviceIntStorage;
import io.meshwright.runtime.MeshPipeline;
import io.meshwright.runtime.RenderPass;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.embed.DeviceRequirements;
import io.meshwright.runtime.embed.Embedding;
import io.meshwright.runtime.embed.EngineBuffer;
import io.meshwright.runtime.embed.EngineDevice;
import io.meshwright.runtime.embed.EnginePass;
import io.meshwright.runtime.embed.Frame;
import java.lang.invoke.MethodHandles;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.lwjgl.vulkan.VkCommandBuffer;

/** Tests on an {@link Engine}'s device. Any message of its validation layer fails them. */
abstract class OnEngine {
  static final int SIZE = EngineCanvas.SIZE;
  static final int STORAGE = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT;

  /** A multiple of every device's minStorageBufferOffsetAlignment. */
  static final int OFFSET = 256;

  static final Vec4 RED = new Vec4(1, 0, 0, 1);
  static final Vec4 GREEN = new Vec4(0, 1, 0, 1);
  static final EnginePass DYNAMIC =
      EnginePass.dynamicRendering(List.of(EngineCanvas.COLOR), EngineCanvas.DEPTH, 0);

  Engine engine;
  EngineCanvas canvas;
  Embedding embedding;
  Device device;

  /** Workgroup x fills column x. */
  @MeshShader(workgroup = 1, maxVertices = 4, maxPrimitives = 2)
  record Columns(Vec4 color, @Push float depth) {
    void main(MeshInvocation mesh, Triangles<Shaders.Colored> out) {
      out.setCounts(4, 2);
      for (int i = 0; i < 4; i++) {
        float x = (mesh.workgroupId().x() + (i & 1)) * 2f / SIZE - 1;
        out.vertex(i, new Shaders.Colored(new Vec4(x, (i & 2) - 1, depth, 1), color));
      }
      out.triangle(0, 0, 1, 2);
      out.triangle(1, 1, 2, 3);
    }
  }

  @Pipeline(mesh = Columns.class, fragment = Shaders.Paint.class)
  interface Striped {}

  @BeforeAll
  static void requireVulkan() {
    Devices.open(Backend.VULKAN).close();
  }

  /** Creates a device with the least that {@code types} need, and these features. */
  final void start(List<Class<?>> types, String... more) {
    DeviceRequirements needs = DeviceRequirements.of(types.toArray(Class<?>[]::new));
    Set<String> features = new HashSet<>(needs.features());
    features.addAll(List.of(more));
    engine = new Engine(needs.extensions(), features);
    canvas = new EngineCanvas(engine, 1);
    embedding = Embedding.attach(describe(needs.extensions(), features));
    device = embedding.device();
  }

  final EngineDevice describe(Set<String> extensions, Set<String> features) {
    return new EngineDevice(
        engine.instance.address(),
        engine.physicalDevice.address(),
        engine.device.address(),
        Engine.QUEUE_FAMILY,
        engine.queue.address(),
        extensions,
        features);
  }

  /** The layer objects to what Meshwright leaves behind, and to destroying a thing twice. */
  @AfterEach
  final void stop() {
    if (embedding != null) {
      embedding.close();
    }
    if (engine != null) {
      engine.close();
    }
  }

  final EnginePass subpass() {
    return EnginePass.subpass(canvas.renderPass, EngineCanvas.SUBPASS, List.of(EngineCanvas.COLOR));
  }

  final MeshPipeline pipeline(Class<?> mesh, Class<?> fragment) {
    return MeshPipeline.create(
        device, MethodHandles.lookup(), null, mesh, fragment, RenderState.DEFAULT);
  }

  /** Returns a command buffer with one render pass, not yet ended. */
  final VkCommandBuffer recordPass(Frame frame, Consumer<RenderPass> draws) {
    VkCommandBuffer commands = engine.begin();
    canvas.inRenderPass(
        commands, () -> frame.render(commands.address(), subpass(), SIZE, SIZE, draws));
    return commands;
  }

  /** Draws a whole frame, and returns its picture. */
  final String draw(Consumer<RenderPass> draws) {
    Frame frame = embedding.beginFrame();
    String picture = canvas.run(recordPass(frame, draws));
    frame.release();
    return picture;
  }

  /** Returns ints that start at {@link #OFFSET} in a buffer of the engine's. */
  final DeviceIntStorage ints(int usage, int... values) {
    Engine.Buffer buffer = engine.buffer(2 * OFFSET, STORAGE | usage);
    buffer.bytes().asIntBuffer().put(OFFSET / 4, values);
    return embedding.ints(range(buffer, 4L * values.length));
  }

  static EngineBuffer range(Engine.Buffer buffer, long size) {
    return new EngineBuffer(buffer.handle(), OFFSET, size, buffer.usage());
  }

  /** Returns the picture whose rows are all this one. */
  static String rows(String row) {
    return String.join(" ", Collections.nCopies(SIZE, row));
  }
}
