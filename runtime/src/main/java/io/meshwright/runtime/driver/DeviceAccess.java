package io.meshwright.runtime.driver;

import io.meshwright.runtime.Device;
import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.DeviceFloatStorage;
import io.meshwright.runtime.DeviceIntStorage;
import io.meshwright.runtime.DeviceStorage;
import io.meshwright.runtime.DeviceTexture;
import io.meshwright.runtime.RenderPass;
import io.meshwright.runtime.Sampler;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * A device on an engine's driver, with what the embedding package needs of its insides. Each method
 * checks what the public one of that name does, and only then asks its source.
 */
public interface DeviceAccess {
  /** Returns a device that owns a driver. Its class cannot be public in an exported package. */
  static DeviceAccess open(Driver driver) {
    try {
      var constructor =
          Class.forName(Device.class.getPackageName() + ".EmbeddedDevice")
              .asSubclass(DeviceAccess.class)
              .getDeclaredConstructor(Driver.class);
      constructor.setAccessible(true);
      return constructor.newInstance(driver);
    } catch (ReflectiveOperationException e) {
      driver.close();
      if (e.getCause() instanceof DeviceException refusal) {
        throw refusal;
      }
      throw new LinkageError("Meshwright's runtime is incomplete", e);
    }
  }

  /** Returns the device. */
  Device device();

  /** Returns whether the device is closed. */
  boolean isClosed();

  /** Takes up edited shaders, if hot reload is on. */
  void reloadShaders();

  /** Refuses a call during a pass, or once the device is closed. */
  void requireIdle(String call);

  /** Returns a storage on the buffer that {@code source} gives for a size in bytes. */
  <T> DeviceStorage<T> storage(Class<T> type, int length, IntFunction<DriverBuffer> source);

  /** As {@link #storage}. */
  DeviceIntStorage ints(int length, IntFunction<DriverBuffer> source);

  /** As {@link #storage}. */
  DeviceFloatStorage floats(int length, IntFunction<DriverBuffer> source);

  /** Returns a texture of the class that the shape's kind has. */
  DeviceTexture texture(TextureShape shape, Sampler sampler, Supplier<DriverTexture> source);

  /** Lets {@code draws} fill the pass that {@code begin} starts, and ends it. */
  void render(
      int width,
      int height,
      int colors,
      int views,
      Supplier<DriverPass> begin,
      Consumer<RenderPass> draws);

  /** Runs code under the rules of a pass, except that it may dispatch. */
  void compute(Runnable dispatches);
}
