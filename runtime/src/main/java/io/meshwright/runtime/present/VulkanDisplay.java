package io.meshwright.runtime.present;

import java.util.List;
import org.lwjgl.vulkan.VkInstance;
import org.lwjgl.vulkan.VkPhysicalDevice;

/** Vulkan's way to one window. It is asked only once the Vulkan loader has been found. */
public interface VulkanDisplay {
  /**
   * Returns the instance extensions that a surface needs.
   *
   * @throws io.meshwright.runtime.DeviceException if the loader lacks them
   */
  List<String> instanceExtensions();

  /** Returns whether a queue family can present to windows. The window may not exist yet. */
  boolean canPresent(VkPhysicalDevice device, int queueFamily);

  /** Returns a new {@code VkSurfaceKHR}, which the caller destroys before the window goes. */
  long createSurface(VkInstance instance);
}
