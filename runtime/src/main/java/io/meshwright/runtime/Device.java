package io.meshwright.runtime;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.reflection.TextureKind;
import io.meshwright.runtime.driver.Driver;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Consumer;

/**
 * Something that draws. It owns what it creates: closing it closes every storage, texture, target
 * and pipeline, each of which may also be closed earlier.
 *
 * <p>A device and its objects serve one thread at a time. A call that is refused changes nothing,
 * and the device goes on working. Bad values throw {@link IllegalArgumentException}, a call at the
 * wrong time or on a closed object {@link IllegalStateException}, and a null argument {@link
 * NullPointerException}.
 */
public final class Device implements AutoCloseable {
  final DeviceState state;
  private final String name;

  Device(Backend backend, Driver driver) {
    this.state = new DeviceState(backend, driver);
    this.name = driver.name();
  }

  /**
   * Opens the best there is: {@link Backend#VULKAN} on a hardware device with mesh shaders, or else
   * {@link Backend#VULKAN_EMULATED} on another hardware device, or else {@link Backend#CPU}. One
   * line to the {@link System.Logger} {@code io.meshwright.runtime} says which and why.
   *
   * <p>The system property {@code meshwright.backend}, or else the environment variable {@code
   * MESHWRIGHT_BACKEND}, overrides the choice with {@code vulkan}, {@code emulated}, {@code cpu} or
   * {@code reference}. See {@link DeviceOptions#vulkanDevice} for picking the device.
   *
   * @throws DeviceException if a back end or a device was asked for and cannot be opened
   */
  public static Device open() {
    return open(DeviceOptions.DEFAULT);
  }

  /** Does what {@link #open()} does, with these options. */
  public static Device open(DeviceOptions options) {
    return Drivers.openBest(requireNonNull(options, "options"));
  }

  /**
   * Opens this back end and no other. The Vulkan back ends take a software driver if there is no
   * hardware.
   *
   * @throws DeviceException if it cannot be opened
   */
  public static Device open(Backend backend) {
    return open(backend, DeviceOptions.DEFAULT);
  }

  /** Does what {@link #open(Backend)} does, with these options. */
  public static Device open(Backend backend, DeviceOptions options) {
    return Drivers.open(requireNonNull(backend, "backend"), requireNonNull(options, "options"));
  }

  /** Returns the back end. */
  public Backend backend() {
    return state.backend();
  }

  /** Returns what runs the shaders, such as the name of the GPU. It is meant for people. */
  public String name() {
    return name;
  }

  /**
   * Returns the number of lanes in a subgroup: that of the {@link DeviceOptions}, or on {@link
   * Backend#VULKAN} the GPU's default.
   */
  public int subgroupSize() {
    return state.driver().subgroupSize();
  }

  /**
   * Creates a storage with a copy of {@code values}.
   *
   * @throws IllegalArgumentException if {@code type} cannot be stored, a value holds a null or an
   *     array of the wrong length, or the storage is too large for the device
   */
  public <T> DeviceStorage<T> storage(Class<T> type, List<? extends T> values) {
    return new DeviceStorage<>(
        state, requireNonNull(type, "type"), requireNonNull(values, "values"));
  }

  /**
   * Creates a storage with a copy of the remaining raw bytes, which {@link DeviceStorage}
   * describes.
   *
   * @throws IllegalArgumentException if {@code type} cannot be stored, the size is not a multiple
   *     of {@link DeviceStorage#strideOf}, or the storage is too large for the device
   */
  public <T> DeviceStorage<T> storage(Class<T> type, ByteBuffer bytes) {
    return new DeviceStorage<>(state, requireNonNull(type, "type"), requireNonNull(bytes, "bytes"));
  }

  /** Creates a storage of {@code length} records whose numbers are all zero. */
  public <T> DeviceStorage<T> storage(Class<T> type, int length) {
    return new DeviceStorage<>(state, requireNonNull(type, "type"), length);
  }

  /** Creates a storage with a copy of {@code values}. */
  public DeviceIntStorage ints(int[] values) {
    return new DeviceIntStorage(state, requireNonNull(values, "values"));
  }

  /** Creates a storage of {@code length} zeros. */
  public DeviceIntStorage ints(int length) {
    return new DeviceIntStorage(state, length);
  }

  /**
   * Creates a storage of {@link IndexType#UINT16} indices, which are unsigned. Each int holds two,
   * the earlier in its low half; an odd number of them is followed by a zero.
   */
  public DeviceIntStorage shortIndices(short[] indices) {
    int[] pairs = new int[(requireNonNull(indices, "indices").length + 1) >>> 1];
    for (int i = 0; i < indices.length; i++) {
      pairs[i / 2] |= Short.toUnsignedInt(indices[i]) << (i % 2 * Short.SIZE);
    }
    return ints(pairs);
  }

  /** Creates a storage with a copy of {@code values}. */
  public DeviceFloatStorage floats(float[] values) {
    return new DeviceFloatStorage(state, requireNonNull(values, "values"));
  }

  /** Creates a storage of {@code length} zeros. */
  public DeviceFloatStorage floats(int length) {
    return new DeviceFloatStorage(state, length);
  }

  /**
   * Creates a flat texture with a copy of {@code data}. Every device allows sides of 4,096 texels.
   *
   * @throws IllegalArgumentException if it has several layers, or is too large for the device
   */
  public DeviceTexture2D texture2D(TextureData data, Sampler sampler) {
    requireNonNull(sampler, "sampler");
    return new DeviceTexture2D(Image.upload(state, TextureKind.FLAT, data), sampler);
  }

  /**
   * Creates a texture with a copy of the layers of {@code data}. Every device allows 256.
   *
   * @throws IllegalArgumentException if it is too large for the device
   */
  public DeviceTexture2DArray texture2DArray(TextureData data, Sampler sampler) {
    requireNonNull(sampler, "sampler");
    return new DeviceTexture2DArray(Image.upload(state, TextureKind.ARRAY, data), sampler);
  }

  /**
   * Creates a cube texture whose faces +x, -x, +y, -y, +z and -z are the layers of {@code data}.
   *
   * @throws IllegalArgumentException unless it has six square layers that fit the device
   */
  public DeviceTextureCube textureCube(TextureData data, Sampler sampler) {
    requireNonNull(sampler, "sampler");
    return new DeviceTextureCube(Image.upload(state, TextureKind.CUBE, data), sampler);
  }

  /**
   * Creates a target with one colour attachment and one layer. Every device allows sides of 1 to
   * 4,096 pixels.
   */
  public RenderTarget renderTarget(int width, int height) {
    return renderTarget(width, height, TargetOptions.DEFAULT);
  }

  /** Creates a target that is made as {@code options} say. */
  public RenderTarget renderTarget(int width, int height, TargetOptions options) {
    return new RenderTarget(state, width, height, requireNonNull(options, "options"));
  }

  /** Renders from {@link Clear#DEFAULT}; see {@link #render(RenderTarget, Clear, Consumer)}. */
  public void render(RenderTarget target, Consumer<RenderPass> draws) {
    render(target, Clear.DEFAULT, draws);
  }

  /**
   * Clears what {@code clear} does not keep of {@code target}, and lets {@code draws} bind
   * pipelines and draw into it. The work may still be going on when this returns; reading a result
   * waits for it.
   *
   * <p>The callback may create things, but may not read, write or close anything of this device,
   * dispatch, or start another pass. If it throws, the draws that it made until then take effect,
   * and the exception passes on.
   */
  public void render(RenderTarget target, Clear clear, Consumer<RenderPass> draws) {
    requireNonNull(target, "target");
    requireNonNull(clear, "clear");
    requireNonNull(draws, "draws");
    Driver driver = state.driver();
    if (state.inPass()) {
      throw new IllegalStateException(
          "Cannot start a render pass inside another. Call Device.render after the first returns.");
    }
    target.lifetime.requireUsableOn(state, "The target", Lifetime.Rules.TARGET);
    state.reloadShaders();
    PassRecorder pass =
        new PassRecorder(state, driver.beginPass(target.images, clear.values()), target.views());
    new RenderPass(PassArea.of(target), pass).run(draws);
  }

  /**
   * Runs {@code work}, waits for the passes and dispatches that it made on this device, and returns
   * what they did. If it throws, the exception passes on.
   *
   * @throws IllegalStateException during a pass or another measurement
   */
  public Statistics measure(Runnable work) {
    requireNonNull(work, "work");
    state.startMeasuring();
    try {
      work.run();
    } catch (Throwable thrown) {
      try {
        state.stopMeasuring();
      } catch (RuntimeException also) {
        thrown.addSuppressed(also);
      }
      throw thrown;
    }
    return new Statistics(state.stopMeasuring());
  }

  /** Waits for the device, and frees it with all that it owns. Closing twice does nothing. */
  @Override
  public void close() {
    state.close();
  }

  @Override
  public String toString() {
    return name.startsWith(backend().name()) ? name : backend() + " (" + name + ")";
  }
}
