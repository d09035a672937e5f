package io.meshwright.runtime.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.KHRSurface.*;
import static org.lwjgl.vulkan.KHRSwapchain.*;
import static org.lwjgl.vulkan.VK10.*;

import io.meshwright.runtime.DeviceException;
import java.nio.IntBuffer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.KHRSwapchain;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkExtent2D;
import org.lwjgl.vulkan.VkImageBlit;
import org.lwjgl.vulkan.VkImageMemoryBarrier;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkPresentInfoKHR;
import org.lwjgl.vulkan.VkSemaphoreCreateInfo;
import org.lwjgl.vulkan.VkSurfaceCapabilitiesKHR;
import org.lwjgl.vulkan.VkSurfaceFormatKHR;
import org.lwjgl.vulkan.VkSwapchainCreateInfoKHR;

/** The images of a window at one size. A frame is blitted into one, on the device. */
final class Swapchain {
  /** The host records one frame while the device draws another. More would only delay the input. */
  private static final int FRAMES_IN_FLIGHT = 2;

  /** What a swapchain is made for. The surface has the last word on the size. */
  record Wish(int width, int height, boolean srgb, boolean vsync) {}

  private final Context context;
  private final Cleanup cleanup;
  private final Wish wish;
  private final int width;
  private final int height;
  private final long handle;
  private final long[] images;

  /** One for each image: only acquiring it again shows that its presentation has ended. */
  private final long[] blitted;

  // For each frame in flight: its semaphore, and the serial of the last batch that waited for it.
  private final long[] acquired;
  private final long[] batches = new long[FRAMES_IN_FLIGHT];

  private int frame;
  private boolean stale;

  /** Returns a swapchain, or null while the window has no pixels. */
  static @Nullable Swapchain create(Context context, long surface, Wish wish) {
    VkPhysicalDevice adapter = context.gpu().device().getPhysicalDevice();
    try (MemoryStack stack = stackPush()) {
      var limits = VkSurfaceCapabilitiesKHR.calloc(stack);
      Results.check(
          vkGetPhysicalDeviceSurfaceCapabilitiesKHR(adapter, surface, limits),
          "examine the window");
      VkExtent2D size = limits.currentExtent();
      if (size.width() == -1) {
        // On Wayland the swapchain sets the size.
        VkExtent2D min = limits.minImageExtent();
        VkExtent2D max = limits.maxImageExtent();
        size.set(
            clamp(wish.width(), min.width(), max.width()),
            clamp(wish.height(), min.height(), max.height()));
      }
      if (size.width() == 0 || size.height() == 0) {
        return null;
      }
      if ((limits.supportedUsageFlags() & VK_IMAGE_USAGE_TRANSFER_DST_BIT) == 0) {
        throw unusable(context.gpu(), "cannot copy into this window's images");
      }
      int count = limits.minImageCount() + 1;
      var info =
          VkSwapchainCreateInfoKHR.calloc(stack)
              .sType$Default()
              .surface(surface)
              .minImageCount(
                  limits.maxImageCount() == 0 ? count : Math.min(count, limits.maxImageCount()))
              .imageFormat(format(context.gpu(), surface, wish.srgb()))
              .imageColorSpace(VK_COLOR_SPACE_SRGB_NONLINEAR_KHR)
              .imageExtent(size)
              .imageArrayLayers(1)
              .imageUsage(VK_IMAGE_USAGE_TRANSFER_DST_BIT)
              .preTransform(limits.currentTransform())
              // Opaque is the lowest bit.
              .compositeAlpha(Integer.lowestOneBit(limits.supportedCompositeAlpha()))
              .presentMode(wish.vsync() ? VK_PRESENT_MODE_FIFO_KHR : fastestMode(adapter, surface))
              .clipped(true);
      return Cleanup.build(cleanup -> new Swapchain(context, wish, info, cleanup));
    }
  }

  private static int clamp(int value, int min, int unsignedMax) {
    return (int) Math.min(Math.max(value, min), Integer.toUnsignedLong(unsignedMax));
  }

  private static int format(Gpu gpu, long surface, boolean srgb) {
    VkPhysicalDevice adapter = gpu.device().getPhysicalDevice();
    try (MemoryStack stack = stackPush()) {
      IntBuffer count = stack.callocInt(1);
      String action = "list the window's formats";
      Results.check(vkGetPhysicalDeviceSurfaceFormatsKHR(adapter, surface, count, null), action);
      var formats = VkSurfaceFormatKHR.calloc(count.get(0), stack);
      Results.check(vkGetPhysicalDeviceSurfaceFormatsKHR(adapter, surface, count, formats), action);
      int bgra = srgb ? VK_FORMAT_B8G8R8A8_SRGB : VK_FORMAT_B8G8R8A8_UNORM;
      int rgba = srgb ? VK_FORMAT_R8G8B8A8_SRGB : VK_FORMAT_R8G8B8A8_UNORM;
      return formats.stream()
          .filter(entry -> entry.colorSpace() == VK_COLOR_SPACE_SRGB_NONLINEAR_KHR)
          .mapToInt(VkSurfaceFormatKHR::format)
          .filter(format -> format == bgra || format == rgba)
          .findFirst()
          .orElseThrow(() -> unusable(gpu, "has no format of 8 bits a colour for this window"));
    }
  }

  private static int fastestMode(VkPhysicalDevice adapter, long surface) {
    try (MemoryStack stack = stackPush()) {
      IntBuffer count = stack.callocInt(1);
      String action = "list the window's modes";
      Results.check(
          vkGetPhysicalDeviceSurfacePresentModesKHR(adapter, surface, count, null), action);
      IntBuffer modes = stack.callocInt(count.get(0));
      Results.check(
          vkGetPhysicalDeviceSurfacePresentModesKHR(adapter, surface, count, modes), action);
      return IntStream.of(VK_PRESENT_MODE_MAILBOX_KHR, VK_PRESENT_MODE_IMMEDIATE_KHR)
          .filter(mode -> IntStream.range(0, count.get(0)).anyMatch(i -> modes.get(i) == mode))
          .findFirst()
          .orElse(VK_PRESENT_MODE_FIFO_KHR);
    }
  }

  private static DeviceException unusable(Gpu gpu, String why) {
    return new DeviceException(gpu.name() + " " + why + ". Choose another device or back end.");
  }

  private Swapchain(Context context, Wish wish, VkSwapchainCreateInfoKHR info, Cleanup cleanup) {
    this.context = context;
    this.cleanup = cleanup;
    this.wish = wish;
    width = info.imageExtent().width();
    height = info.imageExtent().height();
    Gpu gpu = context.gpu();
    handle =
        gpu.create(
            "a swapchain",
            cleanup,
            KHRSwapchain::vkDestroySwapchainKHR,
            out -> vkCreateSwapchainKHR(gpu.device(), info, null, out));
    int[] count = new int[1];
    String action = "list the window's images";
    Results.check(vkGetSwapchainImagesKHR(gpu.device(), handle, count, null), action);
    images = new long[count[0]];
    Results.check(vkGetSwapchainImagesKHR(gpu.device(), handle, count, images), action);
    blitted = semaphores(gpu, images.length, cleanup);
    acquired = semaphores(gpu, FRAMES_IN_FLIGHT, cleanup);
  }

  private static long[] semaphores(Gpu gpu, int count, Cleanup cleanup) {
    try (MemoryStack stack = stackPush()) {
      var info = VkSemaphoreCreateInfo.calloc(stack).sType$Default();
      Gpu.Creator creator = out -> vkCreateSemaphore(gpu.device(), info, null, out);
      return LongStream.generate(
              () -> gpu.create("a semaphore", cleanup, VK10::vkDestroySemaphore, creator))
          .limit(count)
          .toArray();
    }
  }

  /** Returns whether this is still the swapchain to use. */
  boolean serves(Wish wanted) {
    return !stale && wish.equals(wanted);
  }

  /** Queues the first layer of an image, or returns false if the window has outgrown the chain. */
  boolean show(Image source) {
    Timeline timeline = context.timeline();
    Gpu gpu = context.gpu();
    timeline.finishThrough(batches[frame]);
    try (MemoryStack stack = stackPush()) {
      IntBuffer index = stack.callocInt(1);
      if (!usable(
          vkAcquireNextImageKHR(gpu.device(), handle, -1L, acquired[frame], VK_NULL_HANDLE, index),
          "get an image of the window")) {
        return false;
      }
      Batch batch = timeline.nextOutsideRenderPass();
      blit(stack, batch.commands(), source, images[index.get(0)]);
      batch.synchronize(acquired[frame], VK_PIPELINE_STAGE_TRANSFER_BIT, blitted[index.get(0)]);
      timeline.submit();
      batches[frame] = batch.serial();
      frame = (frame + 1) % FRAMES_IN_FLIGHT;

      var info =
          VkPresentInfoKHR.calloc(stack)
              .sType$Default()
              .pWaitSemaphores(stack.longs(blitted[index.get(0)]))
              .swapchainCount(1)
              .pSwapchains(stack.longs(handle))
              .pImageIndices(index);
      return usable(vkQueuePresentKHR(gpu.queue(), info), "present");
    }
  }

  private boolean usable(int result, String action) {
    if (result == VK_SUBOPTIMAL_KHR || result == VK_ERROR_OUT_OF_DATE_KHR) {
      stale = true;
      return result == VK_SUBOPTIMAL_KHR;
    }
    Results.check(result, action);
    return true;
  }

  private void blit(MemoryStack stack, VkCommandBuffer commands, Image source, long image) {
    source.prepare(commands, ImageUse.COPY_FROM);
    var barrier =
        VkImageMemoryBarrier.calloc(1, stack)
            .sType$Default()
            .srcQueueFamilyIndex(VK_QUEUE_FAMILY_IGNORED)
            .dstQueueFamilyIndex(VK_QUEUE_FAMILY_IGNORED)
            .image(image)
            .oldLayout(VK_IMAGE_LAYOUT_UNDEFINED)
            .newLayout(ImageUse.COPY_TO.layout)
            .dstAccessMask(VK_ACCESS_TRANSFER_WRITE_BIT);
    barrier.subresourceRange().set(VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1);
    // The batch waits for the image at this stage, so the change of layout follows the wait.
    int transfer = VK_PIPELINE_STAGE_TRANSFER_BIT;
    vkCmdPipelineBarrier(commands, transfer, transfer, 0, null, null, barrier);

    var region = VkImageBlit.calloc(1, stack);
    region.srcSubresource().set(VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1);
    region.dstSubresource().set(VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1);
    region.srcOffsets(1).set(source.shape().width(), source.shape().height(), 1);
    region.dstOffsets(1).set(width, height, 1);
    vkCmdBlitImage(
        commands,
        source.handle(),
        ImageUse.COPY_FROM.layout,
        image,
        ImageUse.COPY_TO.layout,
        region,
        VK_FILTER_NEAREST);

    barrier
        .oldLayout(ImageUse.COPY_TO.layout)
        .newLayout(VK_IMAGE_LAYOUT_PRESENT_SRC_KHR)
        .srcAccessMask(VK_ACCESS_TRANSFER_WRITE_BIT)
        .dstAccessMask(0);
    vkCmdPipelineBarrier(
        commands, transfer, VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT, 0, null, null, barrier);
  }

  /** Frees the swapchain. The queue must be idle. */
  void destroy() {
    cleanup.run();
  }
}
