package io.meshwright.runtime;

import static java.util.Objects.requireNonNull;

import io.meshwright.runtime.driver.Driver;
import io.meshwright.runtime.driver.DriverScreen;
import io.meshwright.runtime.emulated.EmulatedScreen;
import io.meshwright.runtime.present.Presenter;
import io.meshwright.runtime.present.VulkanDisplay;
import io.meshwright.runtime.vulkan.VulkanDriver;
import io.meshwright.runtime.vulkan.VulkanScreen;
import org.jspecify.annotations.Nullable;

/** The window module's way to a device's driver. {@link Presenter#create} finds it by name. */
final class DevicePresenter implements Presenter {
  private @Nullable DeviceState state;
  private @Nullable DriverScreen screen;

  @Override
  public Device open(
      @Nullable Backend backend, DeviceOptions options, VulkanDisplay display, boolean vsync) {
    Drivers.Vulkan vulkan =
        (kind, given, name, allowSoftware) -> {
          VulkanDriver inner = VulkanDrivers.openInner(kind, given, name, allowSoftware, display);
          Driver driver = VulkanDrivers.complete(kind, given, inner);
          DriverScreen plain = new VulkanScreen(inner, display, vsync);
          screen = kind == Backend.VULKAN_EMULATED ? new EmulatedScreen(plain) : plain;
          return driver;
        };
    Device device =
        backend == null
            ? Drivers.openBest(options, vulkan)
            : Drivers.open(backend, options, vulkan);
    state = device.state;
    if (screen != null) {
      state.own("The window's swapchain", screen::close);
    }
    return device;
  }

  @Override
  public boolean isClosed() {
    return requireNonNull(state).isClosed();
  }

  @Override
  public void requireIdle(String action) {
    if (isClosed()) {
      throw new IllegalStateException("Cannot " + action + ": the window's device is closed.");
    }
    if (requireNonNull(state).inPass()) {
      throw new IllegalStateException(
          "Cannot " + action + " during a render pass. Do it after Device.render.");
    }
  }

  @Override
  public int maxTargetSize() {
    return requireNonNull(state).driver().limits().maxTargetSize();
  }

  @Override
  public boolean hasSwapchain() {
    return screen != null;
  }

  @Override
  public void present(RenderTarget target, int width, int height) {
    target.lifetime.requireIdle("present");
    requireNonNull(screen).present(target.images, width, height);
  }

  @Override
  public void read(RenderTarget target, int[] argb) {
    target.lifetime.requireIdle("present");
    target.images.readColor(0, 0, argb);
  }
}
