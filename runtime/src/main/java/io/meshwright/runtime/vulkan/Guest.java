package io.meshwright.runtime.vulkan;

import static org.lwjgl.vulkan.VK10.VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;

import io.meshwright.compiler.reflection.Feature;
import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.TextureFormat;
import io.meshwright.runtime.driver.Driver;
import io.meshwright.runtime.driver.DriverBuffer;
import io.meshwright.runtime.driver.DriverPass;
import io.meshwright.runtime.driver.DriverTexture;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** The back end on an engine's device. It destroys only what it has created itself. */
public final class Guest {
  /** No engine has so many frames in flight, so this tells of frames that are never released. */
  private static final int MAX_OPEN_FRAMES = 256;

  private final VulkanDriver driver;
  private final Context context;
  private final Gpu gpu;
  private final EngineFrames frames;
  private final boolean dynamicRendering;

  /** One instance of each format, by which programs find their pipelines. */
  private final Map<PassFormat, PassFormat> formats = new HashMap<>();

  private Guest(EngineGpu engine, Cleanup cleanup) {
    gpu = engine.describe();
    driver = new VulkanDriver(gpu, null, cleanup);
    context = driver.context();
    frames = new EngineFrames(context, cleanup);
    dynamicRendering = engine.features().contains("dynamicRendering");
  }

  /**
   * Returns the back end on a device. Closing its driver frees it.
   *
   * @throws DeviceException if the device will not do
   */
  public static Guest attach(EngineGpu engine) {
    return Cleanup.build(cleanup -> new Guest(engine, cleanup));
  }

  /** Returns the driver. */
  public Driver driver() {
    return driver;
  }

  /** Returns bytes of an engine's buffer. */
  public DriverBuffer buffer(long handle, long offset, int size, int usage) {
    BufferUse.STORAGE.require(handle, usage);
    int alignment = Math.max(Integer.BYTES, gpu.limits().storageAlignment());
    if (offset % alignment != 0) {
      throw new IllegalArgumentException(
          "The offset into the engine's buffer is %d; it must be a multiple of %d. (minStorageBufferOffsetAlignment)"
              .formatted(offset, alignment));
    }
    return new VulkanBuffer(context, handle, offset, size, usage);
  }

  /** Returns an engine's image view. */
  public DriverTexture texture(long view, int format, int layout) {
    if (Formats.isInteger(format)
        || !Formats.supports(
            gpu.device().getPhysicalDevice(), format, VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT)) {
      throw new IllegalArgumentException(
          "The engine's image has VkFormat %d, which shaders cannot sample as floats on %s."
              .formatted(format, gpu.name()));
    }
    return new VulkanTexture(gpu, view, format, layout);
  }

  /** Returns the format of that name, or else four floats, which is how shaders see any. */
  public static TextureFormat textureFormat(int format) {
    return Stream.of(TextureFormat.values())
        .filter(known -> Formats.of(known) == format || Formats.ofTarget(known) == format)
        .findFirst()
        .orElse(TextureFormat.RGBA32F);
  }

  /** Returns memory for one more frame in flight. */
  public EngineFrames.Memory beginFrame() {
    if (frames.openCount() == MAX_OPEN_FRAMES) {
      throw new IllegalStateException(
          "%d frames have begun and not been released. Call Frame.release once a frame's fence has signalled."
              .formatted(MAX_OPEN_FRAMES));
    }
    return frames.begin();
  }

  /** Starts to draw inside the pass that a command buffer is in. */
  public DriverPass beginPass(
      EngineFrames.Memory frame, long commandBuffer, PassFormat format, int width, int height) {
    return frame.beginPass(
        commandBuffer, formats.computeIfAbsent(format, this::check), width, height);
  }

  private PassFormat check(PassFormat format) {
    if (format.renderPass() == VK_NULL_HANDLE && !dynamicRendering) {
      throw notEnabled("Dynamic rendering", "dynamicRendering");
    }
    if (format.viewMask() != 0 && !gpu.features().contains(Feature.MULTIVIEW)) {
      throw notEnabled("A view mask", Feature.MULTIVIEW.vulkanName());
    }
    return format;
  }

  private static DeviceException notEnabled(String subject, String feature) {
    return new DeviceException(
        "%s needs the Vulkan feature %s, which is not among those of the EngineDevice. Enable it, and name it there."
            .formatted(subject, feature));
  }

  /** Submits the back end's own work. */
  public void flush() {
    context.timeline().submit();
  }
}
