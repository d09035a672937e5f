package io.meshwright.window;

import static org.lwjgl.system.MemoryStack.stackPush;

import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.present.VulkanDisplay;
import java.nio.LongBuffer;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.lwjgl.PointerBuffer;
import org.lwjgl.glfw.GLFWVulkan;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkInstance;
import org.lwjgl.vulkan.VkPhysicalDevice;

/**
 * Joins Vulkan to a GLFW window.
 *
 * @param window gives the handle, once the device is open and the window has been made for it
 */
record GlfwDisplay(LongSupplier window) implements VulkanDisplay {
  @Override
  public List<String> instanceExtensions() {
    PointerBuffer names = GLFWVulkan.glfwGetRequiredInstanceExtensions();
    if (names == null) {
      throw new DeviceException("No Vulkan driver here can present to a window");
    }
    return IntStream.range(0, names.limit()).mapToObj(names::getStringUTF8).toList();
  }

  @Override
  public boolean canPresent(VkPhysicalDevice device, int queueFamily) {
    return GLFWVulkan.glfwGetPhysicalDevicePresentationSupport(
        device.getInstance(), device, queueFamily);
  }

  @Override
  public long createSurface(VkInstance instance) {
    try (MemoryStack stack = stackPush()) {
      LongBuffer surface = stack.callocLong(1);
      if (GLFWVulkan.glfwCreateWindowSurface(instance, window.getAsLong(), null, surface) != 0) {
        throw new DeviceException("Vulkan cannot reach the window: " + WindowSystem.lastError());
      }
      return surface.get(0);
    }
  }
}
