package io.meshwright.runtime;

import static java.util.Objects.requireNonNull;

import io.meshwright.runtime.driver.Driver;
import java.util.List;
import java.util.function.Consumer;

/**
 * Something that draws. It owns what it creates: closing it closes every storage, target and
 * pipeline, each of which may also be closed earlier.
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
   * Opens a hardware Vulkan device with mesh shaders if there is one, and {@link Backend#CPU}
   * otherwise. One line to the {@link System.Logger} {@code io.meshwright.runtime} says which and
   * why.
   */
  public static Device open() {
    return Drivers.openBest();
  }

  /**
   * Opens this back end and no other. {@link Backend#VULKAN} takes a software driver if there is no
   * hardware. The system property {@code meshwright.cpu.threads} sets how many threads {@link
   * Backend#CPU} uses; the default is one for each core.
   *
   * @throws DeviceException if it cannot be opened
   */
  public static Device open(Backend backend) {
    return Drivers.open(requireNonNull(backend, "backend"));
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
   * Creates a storage with a copy of {@code values}.
   *
   * @throws IllegalArgumentException if {@code type} cannot be stored, a value holds a null or an
   *     array of the wrong length, or the storage is too large for the device
   */
  public <T> DeviceStorage<T> storage(Class<T> type, List<? extends T> values) {
    return new DeviceStorage<>(
        state, requireNonNull(type, "type"), requireNonNull(values, "values"));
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

  /** Creates a storage with a copy of {@code values}. */
  public DeviceFloatStorage floats(float[] values) {
    return new DeviceFloatStorage(state, requireNonNull(values, "values"));
  }

  /** Creates a storage of {@code length} zeros. */
  public DeviceFloatStorage floats(int length) {
    return new DeviceFloatStorage(state, length);
  }

  /** Creates a target. Every device allows sides of 1 to 4,096 pixels. */
  public RenderTarget renderTarget(int width, int height) {
    return new RenderTarget(state, width, height);
  }

  /** Renders from {@link Clear#DEFAULT}; see {@link #render(RenderTarget, Clear, Consumer)}. */
  public void render(RenderTarget target, Consumer<RenderPass> draws) {
    render(target, Clear.DEFAULT, draws);
  }

  /**
   * Clears {@code target}, and lets {@code draws} bind pipelines and draw into it. The work may
   * still be going on when this returns; reading a result waits for it.
   *
   * <p>The callback may create things, but may not read, write or close anything of this device, or
   * start another pass. If it throws, the draws that it made until then take effect, and the
   * exception passes on.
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
    target.lifetime.requireUsableOn(state, "The target");
    RenderPass pass = new RenderPass(state, driver.beginPass(target.images, clear.values()));
    state.setInPass(true);
    try {
      draws.accept(pass);
    } catch (Throwable thrown) {
      try {
        pass.end();
      } catch (RuntimeException also) {
        thrown.addSuppressed(also);
      }
      throw thrown;
    }
    pass.end();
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
