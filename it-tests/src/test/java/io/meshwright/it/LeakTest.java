package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.Texture2D;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.runtime.Backend;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.DeviceOptions;
import io.meshwright.runtime.MeshPipeline;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.RenderTarget;
import io.meshwright.runtime.Sampler;
import java.lang.invoke.MethodHandles;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Devices and frames leave nothing behind, by the counts of a {@link Census}. */
class LeakTest {
  private static final int DEVICES = 200;
  private static final int FRAMES = 10_000;

  /** Compiling a pipeline takes most of a device's time, so only every tenth draws. */
  private static final int DRAWING_DEVICE = 10;

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(Backend.class)
  void nothingIsLeft(Backend backend) throws Exception {
    Devices.open(backend).close();
    // Emulation compiles shaders as it opens, which is much slower on lavapipe than on SwiftShader.
    List<String> names = Devices.vulkanDevices();
    String device = backend == Backend.VULKAN_EMULATED ? names.get(names.size() - 1) : "";
    Command child =
        Command.run(
            folder,
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                // With these the JVM starts no threads of its own on the way.
                "-XX:+UseSerialGC",
                "-XX:-UseDynamicNumberOfCompilerThreads",
                "-XX:TieredStopAtLevel=1",
                "-Dmeshwright.device=" + device,
                "-cp",
                System.getProperty("java.class.path"),
                Program.class.getName(),
                backend.name()));
    assertThat(child.exitCode()).as(child.output()).isZero();
    assertThat(child.output()).contains("frames: {}", "devices: {}");
  }

  @FragmentShader
  record Tinted(Texture2D texture, Vec4 tint) {
    Vec4 main(Shaders.Colored in) {
      return in.color().mul(tint).mul(texture.fetch(0, 0, 0));
    }
  }

  static final class Program {
    private Program() {}

    public static void main(String[] arguments) throws InterruptedException {
      Backend backend = Backend.valueOf(arguments[0]);
      Census census = new Census();
      if (isVulkan(backend)) {
        census.watchVulkan();
      }
      useDevice(backend, true);
      Map<String, Long> start = census.take();

      drawFrames(backend, census, start);
      for (int i = 0; i < DEVICES; i++) {
        useDevice(backend, i % DRAWING_DEVICE == 0);
      }
      System.out.println("devices: " + census.leaksSince(start));
      // At a normal exit LWJGL would list the stubs of the census as leaks.
      Runtime.getRuntime().halt(0);
    }

    private static void drawFrames(Backend backend, Census census, Map<String, Long> start)
        throws InterruptedException {
      boolean vulkan = isVulkan(backend);
      try (Device device = open(backend)) {
        MeshPipeline pipeline = pipeline(device);
        RenderTarget target = device.renderTarget(2, 2);
        IntStream.range(0, 100).forEach(i -> frame(device, pipeline, target, i));

        // The census sees an open device, and so would see one that closing left behind.
        Map<String, Long> held = census.growthSince(start);
        assertThat(held).containsKey(Census.DIRECT_BYTES);
        if (backend != Backend.REFERENCE) {
          assertThat(held).containsKey(Census.THREADS);
        }
        if (vulkan) {
          assertThat(held)
              .containsKeys(Census.NATIVE_BYTES, "VkInstance", "VkMemory", "VkImage", "VkPipeline");
        }

        Map<String, Long> steady = census.take();
        IntStream.range(0, FRAMES).forEach(i -> frame(device, pipeline, target, i));
        System.out.println("frames: " + census.leaksSince(steady));
        if (vulkan) {
          device.ints(1);
          assertThat(census.growthSince(steady)).containsEntry("VkBuffer", 1L);
        }
      }
    }

    private static boolean isVulkan(Backend backend) {
      return backend.name().startsWith("VULKAN");
    }

    private static Device open(Backend backend) {
      return Device.open(backend, DeviceOptions.DEFAULT.withThreads(2));
    }

    private static MeshPipeline pipeline(Device device) {
      return MeshPipeline.create(
          device,
          MethodHandles.lookup(),
          null,
          Shaders.Soup.class,
          Tinted.class,
          RenderState.DEFAULT);
    }

    /** Leaves it to the device to close what it owns. */
    private static void useDevice(Backend backend, boolean draws) {
      try (Device device = open(backend)) {
        assertThat(device.ints(new int[] {7}).get(0)).isEqualTo(7);
        RenderTarget target = device.renderTarget(2, 2);
        if (draws) {
          frame(device, pipeline(device), target, 1);
        }
      }
    }

    private static void frame(
        Device device, MeshPipeline pipeline, RenderTarget target, int number) {
      int red = number & 255;
      try (var vertices = device.storage(Shaders.Colored.class, Shaders.cover(0.5f, Vec4.ONE));
          var white = device.texture2D(Texels.plain(1, 1, -1), Sampler.NEAREST)) {
        Tinted tinted = new Tinted(white, new Vec4(red / 255f, 0, 0, 1));
        device.render(
            target,
            pass ->
                pipeline
                    .bind(pass, null, new Shaders.Soup(vertices), tinted)
                    .drawMeshTasks(1, 1, 1));
      }
      assertThat(target.read().argb(1, 1)).isEqualTo(0xff000000 | red << 16);
    }
  }
}
