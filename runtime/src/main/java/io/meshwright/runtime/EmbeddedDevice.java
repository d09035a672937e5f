package io.meshwright.runtime;

import io.meshwright.runtime.driver.DeviceAccess;
import io.meshwright.runtime.driver.Driver;
import io.meshwright.runtime.driver.DriverBuffer;
import io.meshwright.runtime.driver.DriverPass;
import io.meshwright.runtime.driver.DriverTexture;
import io.meshwright.runtime.driver.TextureShape;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** The embedding package's way into a device. {@link DeviceAccess#open} finds it by name. */
final class EmbeddedDevice implements DeviceAccess {
  private final Device device;
  private final DeviceState state;

  EmbeddedDevice(Driver driver) {
    device = new Device(Backend.VULKAN, driver);
    state = device.state;
    state.setHotReload(Drivers.hotReload(DeviceOptions.DEFAULT));
  }

  @Override
  public Device device() {
    return device;
  }

  @Override
  public boolean isClosed() {
    return state.isClosed();
  }

  @Override
  public void reloadShaders() {
    state.reloadShaders();
  }

  @Override
  public void requireIdle(String call) {
    state.requireEngineMayCall(call);
  }

  @Override
  public <T> DeviceStorage<T> storage(Class<T> type, int length, IntFunction<DriverBuffer> source) {
    return new DeviceStorage<>(state, type, length, source);
  }

  @Override
  public DeviceIntStorage ints(int length, IntFunction<DriverBuffer> source) {
    return new DeviceIntStorage(state, length, source);
  }

  @Override
  public DeviceFloatStorage floats(int length, IntFunction<DriverBuffer> source) {
    return new DeviceFloatStorage(state, length, source);
  }

  @Override
  public DeviceTexture texture(
      TextureShape shape, Sampler sampler, Supplier<DriverTexture> source) {
    Image.check(state.driver(), shape, "the engine's image");
    DriverTexture texture = source.get();
    String description =
        "%s of %sx%s on an engine's image"
            .formatted(Image.typeName(shape.kind()), shape.width(), shape.height());
    Image image =
        new Image(texture, shape, state.own(description, texture::close), null, description);
    return switch (shape.kind()) {
      case FLAT -> new DeviceTexture2D(image, sampler);
      case ARRAY -> new DeviceTexture2DArray(image, sampler);
      case CUBE -> new DeviceTextureCube(image, sampler);
    };
  }

  @Override
  public void render(
      int width,
      int height,
      int colors,
      int views,
      Supplier<DriverPass> begin,
      Consumer<RenderPass> draws) {
    int limit = state.driver().limits().maxTargetSize();
    Bounds.check("width of a pass", width, limit, "maxFramebufferWidth");
    Bounds.check("height of a pass", height, limit, "maxFramebufferHeight");
    state.beginEngineCall("Frame.render", false);
    try {
      PassArea area = new PassArea(width, height, colors, views, null);
      new RenderPass(area, new PassRecorder(state, begin.get(), views)).run(draws);
    } finally {
      state.endEngineCall();
    }
  }

  @Override
  public void compute(Runnable dispatches) {
    state.beginEngineCall("Frame.compute", true);
    try {
      dispatches.run();
    } finally {
      state.endEngineCall();
    }
  }
}
