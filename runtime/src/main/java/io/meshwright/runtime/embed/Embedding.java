package io.meshwright.runtime.embed;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.reflection.TextureKind;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.DeviceFloatStorage;
import io.meshwright.runtime.DeviceIntStorage;
import io.meshwright.runtime.DeviceStorage;
import io.meshwright.runtime.DeviceTexture;
import io.meshwright.runtime.DeviceTexture2D;
import io.meshwright.runtime.DeviceTexture2DArray;
import io.meshwright.runtime.DeviceTextureCube;
import io.meshwright.runtime.Sampler;
import io.meshwright.runtime.TextureFormat;
import io.meshwright.runtime.driver.DeviceAccess;
import io.meshwright.runtime.driver.DriverBuffer;
import io.meshwright.runtime.driver.TextureShape;
import io.meshwright.runtime.vulkan.EngineGpu;
import io.meshwright.runtime.vulkan.Guest;
import java.util.Locale;
import java.util.function.IntFunction;

/**
 * Meshwright on an engine's device. Create pipelines, and storages and textures of Meshwright's
 * own, on its {@link #device}; wrap the engine's here; and record with a {@link Frame}.
 *
 * <p>It serves one thread at a time, as a {@link Device} does. Any call on it, on its device or on
 * their objects may submit to the engine's queue, so no other thread may use that queue meanwhile.
 * Each such submission waits for all before it on the queue, and all after it wait for it.
 *
 * <p>A wrapper destroys nothing when it is closed. The engine keeps the buffer or view alive until
 * the wrapper is no longer used, and the work that used it has ended. Two wrappers are taken to be
 * different memory: the engine orders the accesses to those that overlap.
 */
public final class Embedding implements AutoCloseable {
  final Guest guest;
  final DeviceAccess access;

  private Embedding(Guest guest) {
    this.guest = guest;
    this.access = DeviceAccess.open(guest.driver());
  }

  /**
   * Attaches to a device, which must outlive the result.
   *
   * @throws DeviceException if it lacks Vulkan 1.2, {@code robustBufferAccess} or a suitable queue
   *     family, or names only a part of what mesh shaders need
   */
  public static Embedding attach(EngineDevice engine) {
    requireNonNull(engine, "engine");
    return new Embedding(
        Guest.attach(
            new EngineGpu(
                engine.instance(),
                engine.physicalDevice(),
                engine.device(),
                engine.queueFamily(),
                engine.queue(),
                engine.extensions(),
                engine.features())));
  }

  /**
   * Returns the device, of {@link io.meshwright.runtime.Backend#VULKAN}. All of it works: what is
   * not recorded through a {@link Frame} goes into command buffers of Meshwright's own.
   */
  public Device device() {
    return access.device();
  }

  /**
   * Wraps bytes as records, laid out as {@link DeviceStorage} describes.
   *
   * @throws IllegalArgumentException if the bytes break a rule of {@link EngineBuffer}, or are more
   *     than the device allows in a storage
   */
  public <T> DeviceStorage<T> storage(Class<T> type, EngineBuffer buffer) {
    return access.storage(type, length(buffer, DeviceStorage.strideOf(type)), source(buffer));
  }

  /** Wraps bytes as ints, as {@link #storage} does. */
  public DeviceIntStorage ints(EngineBuffer buffer) {
    return access.ints(length(buffer, Integer.BYTES), source(buffer));
  }

  /** Wraps bytes as floats, as {@link #storage} does. */
  public DeviceFloatStorage floats(EngineBuffer buffer) {
    return access.floats(length(buffer, Float.BYTES), source(buffer));
  }

  private static int length(EngineBuffer buffer, int stride) {
    long size = requireNonNull(buffer, "buffer").size();
    if (size % stride != 0 || size > Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "The engine's buffer has a size of %,d bytes; it must be a whole number of elements of %,d, and under 2 GiB.",
              size,
              stride));
    }
    return (int) (size / stride);
  }

  private IntFunction<DriverBuffer> source(EngineBuffer buffer) {
    return size -> guest.buffer(buffer.buffer(), buffer.offset(), size, buffer.usage());
  }

  /**
   * Wraps a view of {@code VK_IMAGE_VIEW_TYPE_2D}. If no {@link TextureFormat} has the channels of
   * its format, {@link DeviceTexture#format} is {@link TextureFormat#RGBA32F}, as shaders see it.
   *
   * @throws IllegalArgumentException if the format is not sampled as floats, or the layers do not
   *     suit the type
   */
  public DeviceTexture2D texture2D(EngineImage image, Sampler sampler) {
    return (DeviceTexture2D) texture(TextureKind.FLAT, image, sampler);
  }

  /** Wraps a view of {@code VK_IMAGE_VIEW_TYPE_2D_ARRAY}, as {@link #texture2D} does. */
  public DeviceTexture2DArray texture2DArray(EngineImage image, Sampler sampler) {
    return (DeviceTexture2DArray) texture(TextureKind.ARRAY, image, sampler);
  }

  /** Wraps a view of {@code VK_IMAGE_VIEW_TYPE_CUBE}, as {@link #texture2D} does. */
  public DeviceTextureCube textureCube(EngineImage image, Sampler sampler) {
    return (DeviceTextureCube) texture(TextureKind.CUBE, image, sampler);
  }

  private DeviceTexture texture(TextureKind kind, EngineImage image, Sampler sampler) {
    requireNonNull(image, "image");
    requireNonNull(sampler, "sampler");
    TextureFormat format = Guest.textureFormat(image.format());
    return access.texture(
        new TextureShape(
            kind, format, image.width(), image.height(), image.layers(), image.levels()),
        sampler,
        () -> guest.texture(image.view(), image.format(), image.layout()));
  }

  /**
   * Begins a frame, without waiting for any other.
   *
   * @throws IllegalStateException inside a recording, or if 256 frames have not been released
   */
  public Frame beginFrame() {
    access.requireIdle("Embedding.beginFrame");
    access.reloadShaders();
    return new Frame(this, guest.beginFrame());
  }

  /**
   * Submits Meshwright's own pending work, such as uploads, without waiting for it. Each recording
   * of a {@link Frame} ends with this, so it is needed only before the engine's own commands use
   * what that work writes.
   */
  public void flush() {
    access.requireIdle("Embedding.flush");
    guest.flush();
  }

  /**
   * Closes the {@link #device}, and so frees all that Meshwright created. It waits for the queue if
   * work of its own or an unreleased frame may be on it. Recorded command buffers must not be
   * submitted afterwards. Closing twice does nothing.
   */
  @Override
  public void close() {
    device().close();
  }
}
