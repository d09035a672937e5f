package io.meshwright.runtime.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_B8G8R8A8_SRGB;
import static org.lwjgl.vulkan.VK10.vkQueueWaitIdle;

import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.driver.DriverScreen;
import io.meshwright.runtime.driver.DriverTarget;
import io.meshwright.runtime.present.VulkanDisplay;
import java.nio.IntBuffer;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.KHRSurface;
import org.lwjgl.vulkan.VkInstance;
import org.lwjgl.vulkan.VkPhysicalDevice;

/** A window's surface, and the swapchain that fits it now. */
public final class VulkanScreen implements DriverScreen {
  private final Context context;
  private final VulkanDisplay display;
  private final boolean vsync;
  private final Cleanup cleanup = new Cleanup();
  private long surface;
  private @Nullable Swapchain swapchain;

  /**
   * Prepares to present. The driver was opened for {@code display}, whose window may come later.
   */
  public VulkanScreen(VulkanDriver driver, VulkanDisplay display, boolean vsync) {
    this.context = driver.context();
    this.display = display;
    this.vsync = vsync;
  }

  @Override
  public void present(DriverTarget target, int width, int height) {
    Image source = ((VulkanTarget) target).image(0);
    // A blit decodes sRGB, so the swapchain must encode it again.
    var wanted =
        new Swapchain.Wish(width, height, source.format() == VK_FORMAT_B8G8R8A8_SRGB, vsync);
    // Earlier work need not wait for the window's image.
    context.timeline().submit();
    // The window may change again at any moment. If it does so twice, the frame is dropped.
    for (int attempt = 0; attempt < 2; attempt++) {
      if (swapchain == null || !swapchain.serves(wanted)) {
        replaceSwapchain(wanted);
      }
      if (swapchain == null || swapchain.show(source)) {
        return;
      }
    }
  }

  private void replaceSwapchain(Swapchain.Wish wanted) {
    if (surface == 0) {
      surface = createSurface();
    }
    // Some window systems refuse a second swapchain, and a retired one serves for nothing.
    closeSwapchain();
    swapchain = Swapchain.create(context, surface, wanted);
  }

  private long createSurface() {
    Gpu gpu = context.gpu();
    VkPhysicalDevice adapter = gpu.device().getPhysicalDevice();
    VkInstance instance = adapter.getInstance();
    long created = display.createSurface(instance);
    cleanup.add(() -> KHRSurface.vkDestroySurfaceKHR(instance, created, null));
    try (MemoryStack stack = stackPush()) {
      IntBuffer supported = stack.callocInt(1);
      Results.check(
          KHRSurface.vkGetPhysicalDeviceSurfaceSupportKHR(
              adapter, gpu.queueFamily(), created, supported),
          "examine the window");
      if (supported.get(0) == 0) {
        throw new DeviceException(
            gpu.name() + " cannot present to this window. Choose another device or back end.");
      }
    }
    return created;
  }

  private void closeSwapchain() {
    if (swapchain != null) {
      // Presenting has no fence. If the wait fails the device is lost, and all may be destroyed.
      vkQueueWaitIdle(context.gpu().queue());
      swapchain.destroy();
      swapchain = null;
    }
  }

  @Override
  public void close() {
    closeSwapchain();
    cleanup.run();
  }
}
