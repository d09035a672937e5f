package io.meshwright.runtime.vulkan;

import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.Sampler;
import io.meshwright.runtime.driver.BoundTexture;
import io.meshwright.runtime.driver.ClearValues;
import io.meshwright.runtime.driver.DriverBuffer;
import io.meshwright.runtime.driver.DriverPass;
import io.meshwright.runtime.driver.DriverPipeline;
import io.meshwright.runtime.driver.DriverTarget;
import io.meshwright.runtime.driver.TargetShape;
import io.meshwright.runtime.driver.TextureShape;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.opentest4j.TestAbortedException;

/**
 * Gives a test a driver with the validation layer on. It closes what the test made and then the
 * driver, so any message of the layer, a leak included, fails the test.
 */
final class Rig implements AfterEachCallback {
  static final ClearValues BLACK = new ClearValues(0, 0, 0, 0, 1);

  static final Request MESHES = new Request(Request.MeshShaders.PREFER_EXT, true);

  private final Deque<AutoCloseable> owned = new ArrayDeque<>();
  private VulkanDriver driver;

  /** Returns what fails a test under bin/test, and elsewhere skips it, saying why. */
  static RuntimeException missing(String reason) {
    if ("1".equals(System.getenv("MESHWRIGHT_REQUIRE_VULKAN"))) {
      return new IllegalStateException(reason);
    }
    System.err.println("Skipping a Vulkan test (bin/test fetches what it needs): " + reason);
    return new TestAbortedException(reason);
  }

  /** Opens a driver on a device that the test may alter first. The caller closes it. */
  static VulkanDriver open(Validation validation, UnaryOperator<Gpu> alter) {
    return open(validation, MESHES, alter);
  }

  private static VulkanDriver open(
      Validation validation, Request request, UnaryOperator<Gpu> alter) {
    return Cleanup.build(
        cleanup -> {
          Gpu gpu;
          try {
            gpu = Gpu.openBest(Instances.create(validation, cleanup), request, cleanup);
          } catch (DeviceException e) {
            throw missing(e.getMessage());
          }
          return new VulkanDriver(alter.apply(gpu), validation, cleanup);
        });
  }

  /** Stops the test, as {@link #missing} does, unless there is a device and a validation layer. */
  static void requireVulkan() {
    open(new Validation(), gpu -> gpu).close();
  }

  /** Opens this rig's driver on an altered device. */
  VulkanDriver open(UnaryOperator<Gpu> alter) {
    return open(MESHES, alter);
  }

  VulkanDriver open(Request request, UnaryOperator<Gpu> alter) {
    driver = own(open(new Validation(), request, alter));
    return driver;
  }

  /** Opens the best device with some text in its name, without mesh shaders. */
  VulkanDriver openPlain(String name) {
    return open(new Request(Request.MeshShaders.NONE, true, null, name), gpu -> gpu);
  }

  VulkanDriver driver() {
    return driver != null ? driver : open(gpu -> gpu);
  }

  <T extends AutoCloseable> T own(T object) {
    owned.push(object);
    return object;
  }

  DriverBuffer buffer(int size) {
    return own(driver().createBuffer(size));
  }

  DriverBuffer ints(int... values) {
    DriverBuffer buffer = buffer(4 * values.length);
    buffer.write(0, bytes(values));
    return buffer;
  }

  DriverTarget target(int width, int height) {
    return own(driver().createTarget(new TargetShape(width, height, 1, 1)));
  }

  DriverTarget target(TargetShape shape) {
    return own(driver().createTarget(shape));
  }

  BoundTexture texture(TextureShape shape, Sampler sampler, ByteBuffer... levels) {
    return new BoundTexture(own(driver().createTexture(shape, List.of(levels))), shape, sampler);
  }

  DriverPipeline pipeline(Source task, Source mesh, Source fragment, RenderState state) {
    return own(
        driver()
            .createPipeline(
                task == null ? null : task.compile(),
                mesh.compile(),
                fragment == null ? null : fragment.compile(),
                state));
  }

  DriverPipeline vertexPipeline(Source vertex, Source fragment, RenderState state) {
    return own(
        driver()
            .createVertexPipeline(
                vertex.compile(), fragment == null ? null : fragment.compile(), state));
  }

  DriverPipeline computePipeline(Source compute) {
    return own(driver().createComputePipeline(compute.compile()));
  }

  /** Returns a pipeline that only runs a mesh shader for its effects. */
  DriverPipeline pipeline(Source mesh) {
    return pipeline(null, mesh, Source.fragment("color = vec4(1);"), RenderState.DEFAULT);
  }

  void render(DriverTarget target, Consumer<DriverPass> draws) {
    DriverPass pass = driver().beginPass(target, BLACK);
    try {
      draws.accept(pass);
    } finally {
      pass.end();
    }
  }

  /** Runs one mesh workgroup. */
  static void draw(DriverPass pass, DriverPipeline pipeline, Values mesh) {
    pass.bind(pipeline, null, mesh, Values.NONE);
    pass.drawMeshTasks(1, 1, 1);
  }

  static ByteBuffer bytes(int... values) {
    ByteBuffer bytes = ByteBuffer.allocateDirect(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asIntBuffer().put(values);
    return bytes;
  }

  static int[] read(DriverBuffer buffer, int count) {
    int[] values = new int[count];
    ByteBuffer bytes = bytes(values);
    buffer.read(0, bytes);
    bytes.asIntBuffer().get(values);
    return values;
  }

  static float[] floats(DriverBuffer buffer, int count) {
    float[] values = new float[count];
    ByteBuffer bytes = bytes(new int[count]);
    buffer.read(0, bytes);
    bytes.asFloatBuffer().get(values);
    return values;
  }

  static int[] colors(DriverTarget target, int attachment, int layer, int count) {
    int[] argb = new int[count];
    target.readColor(attachment, layer, argb);
    return argb;
  }

  static int[] colors(DriverTarget target, int count) {
    return colors(target, 0, 0, count);
  }

  @Override
  public void afterEach(ExtensionContext context) throws Exception {
    while (!owned.isEmpty()) {
      owned.pop().close();
    }
  }
}
