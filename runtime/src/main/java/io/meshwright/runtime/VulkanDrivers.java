package io.meshwright.runtime;

import io.meshwright.runtime.driver.Driver;
import io.meshwright.runtime.emulated.EmulatedDriver;
import io.meshwright.runtime.present.VulkanDisplay;
import io.meshwright.runtime.vulkan.DeviceSummary;
import io.meshwright.runtime.vulkan.Request;
import io.meshwright.runtime.vulkan.Request.MeshShaders;
import io.meshwright.runtime.vulkan.VulkanDriver;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The way to the two Vulkan back ends, and so to every class of LWJGL that drawing needs. */
final class VulkanDrivers {
  private VulkanDrivers() {}

  /**
   * Opens the best device for {@link Backend#VULKAN} or {@link Backend#VULKAN_EMULATED}.
   *
   * @param device as {@link DeviceOptions#withVulkanDevice} takes it, or null for any
   */
  static Driver open(
      Backend backend, DeviceOptions options, @Nullable String device, boolean allowSoftware) {
    return complete(backend, options, openInner(backend, options, device, allowSoftware, null));
  }

  /** Returns the driver that {@link #complete} takes, able to present if a display is given. */
  static VulkanDriver openInner(
      Backend backend,
      DeviceOptions options,
      @Nullable String device,
      boolean allowSoftware,
      @Nullable VulkanDisplay display) {
    MeshShaders mesh =
        backend == Backend.VULKAN_EMULATED
            ? MeshShaders.NONE
            : options.nvMeshShaders() ? MeshShaders.PREFER_NV : MeshShaders.PREFER_EXT;
    // A longer number, such as 4090, is part of a name.
    Request request =
        device != null && device.matches("[0-9]{1,2}")
            ? new Request(mesh, allowSoftware, Integer.valueOf(device), null, display)
            : new Request(mesh, allowSoftware, null, device, display);
    return loading(() -> VulkanDriver.open(request));
  }

  /** Returns the back end's driver, which owns {@code inner}. */
  static Driver complete(Backend backend, DeviceOptions options, Driver inner) {
    return backend == Backend.VULKAN_EMULATED
        ? EmulatedDriver.over(inner, options.scratchBudget())
        : inner;
  }

  static List<DeviceSummary> devices() {
    return loading(() -> VulkanDriver.devices());
  }

  private static <T> T loading(Supplier<T> work) {
    try {
      return work.get();
    } catch (DeviceException e) {
      throw e;
    } catch (LinkageError | RuntimeException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw new DeviceException("Vulkan cannot be loaded (" + cause + ").", e);
    }
  }
}
