package io.meshwright.runtime.vulkan;

import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.driver.Driver;

/** Draws through VK_EXT_mesh_shader. */
public final class VulkanDriver {
  private VulkanDriver() {}

  /**
   * Opens the best device that has mesh shaders.
   *
   * @param allowSoftware whether a driver that runs on the CPU will do
   * @throws DeviceException with the reason, if there is no such device
   */
  public static Driver open(boolean allowSoftware) {
    throw new DeviceException("This build has no Vulkan back end");
  }
}
