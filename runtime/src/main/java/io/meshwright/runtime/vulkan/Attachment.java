package io.meshwright.runtime.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_COLOR_ATTACHMENT_READ_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_READ_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_TRANSFER_READ_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_COLOR_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_DEPTH_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_TILING_OPTIMAL;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_TYPE_2D;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSFER_SRC_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_VIEW_TYPE_2D;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_TRANSFER_BIT;
import static org.lwjgl.vulkan.VK10.VK_QUEUE_FAMILY_IGNORED;
import static org.lwjgl.vulkan.VK10.VK_SAMPLE_COUNT_1_BIT;
import static org.lwjgl.vulkan.VK10.vkCmdCopyImageToBuffer;
import static org.lwjgl.vulkan.VK10.vkCmdPipelineBarrier;
import static org.lwjgl.vulkan.VK10.vkCreateImageView;

import java.nio.ByteBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkBufferImageCopy;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkImageMemoryBarrier;
import org.lwjgl.vulkan.VkImageViewCreateInfo;

/** An image with four bytes a pixel that is drawn into. Between commands it is in one layout. */
final class Attachment {
  private final Kind kind;
  private final int width;
  private final int height;
  private final long image;
  private final long view;

  enum Kind {
    COLOR(
        RenderPasses.COLOR_FORMAT,
        VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
        VK_IMAGE_ASPECT_COLOR_BIT,
        VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL,
        VK_ACCESS_COLOR_ATTACHMENT_READ_BIT,
        VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT),
    DEPTH(
        RenderPasses.DEPTH_FORMAT,
        VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT,
        VK_IMAGE_ASPECT_DEPTH_BIT,
        VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL,
        VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_READ_BIT,
        VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT);

    private final int format;
    private final int usage;
    private final int aspect;
    private final int layout;
    private final int read;
    private final int write;

    Kind(int format, int usage, int aspect, int layout, int read, int write) {
      this.format = format;
      this.usage = usage;
      this.aspect = aspect;
      this.layout = layout;
      this.read = read;
      this.write = write;
    }
  }

  Attachment(Context context, Kind kind, int width, int height, Cleanup cleanup) {
    this.kind = kind;
    this.width = width;
    this.height = height;
    try (MemoryStack stack = stackPush()) {
      var info =
          VkImageCreateInfo.calloc(stack)
              .sType$Default()
              .imageType(VK_IMAGE_TYPE_2D)
              .format(kind.format)
              .mipLevels(1)
              .arrayLayers(1)
              .samples(VK_SAMPLE_COUNT_1_BIT)
              .tiling(VK_IMAGE_TILING_OPTIMAL)
              .usage(kind.usage | VK_IMAGE_USAGE_TRANSFER_SRC_BIT);
      info.extent().set(width, height, 1);
      image = context.allocator().image(info, cleanup);
      var viewInfo =
          VkImageViewCreateInfo.calloc(stack)
              .sType$Default()
              .image(image)
              .viewType(VK_IMAGE_VIEW_TYPE_2D)
              .format(kind.format);
      viewInfo.subresourceRange().set(kind.aspect, 0, 1, 0, 1);
      Gpu gpu = context.gpu();
      view =
          gpu.create(
              "an image view",
              cleanup,
              VK10::vkDestroyImageView,
              out -> vkCreateImageView(gpu.device(), viewInfo, null, out));
    }
  }

  long view() {
    return view;
  }

  /** Takes rows of pixels. */
  interface Rows {
    void accept(ByteBuffer bytes, int firstPixel, int pixels);
  }

  /** Waits for the image and passes all its rows on, in bands from the top. */
  void read(Readback readback, Rows sink) {
    int band = Math.max(1, Readback.PIECE / 4 / width);
    for (int y = 0; y < height; y += band) {
      int top = y;
      int rows = Math.min(band, height - y);
      ByteBuffer bytes =
          readback.fetch(4 * width * rows, (commands, buffer) -> copy(commands, top, rows, buffer));
      sink.accept(bytes, top * width, rows * width);
    }
  }

  private void copy(VkCommandBuffer commands, int top, int rows, long buffer) {
    int drawing = RenderPasses.ATTACHMENT_STAGES;
    int copying = VK_PIPELINE_STAGE_TRANSFER_BIT;
    try (MemoryStack stack = stackPush()) {
      var barrier =
          VkImageMemoryBarrier.calloc(1, stack)
              .sType$Default()
              .srcQueueFamilyIndex(VK_QUEUE_FAMILY_IGNORED)
              .dstQueueFamilyIndex(VK_QUEUE_FAMILY_IGNORED)
              .image(image);
      barrier.subresourceRange().set(kind.aspect, 0, 1, 0, 1);
      barrier
          .oldLayout(kind.layout)
          .newLayout(VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL)
          .srcAccessMask(kind.write)
          .dstAccessMask(VK_ACCESS_TRANSFER_READ_BIT);
      vkCmdPipelineBarrier(commands, drawing, copying, 0, null, null, barrier);

      var region = VkBufferImageCopy.calloc(1, stack);
      region.imageSubresource().set(kind.aspect, 0, 0, 1);
      region.imageOffset().set(0, top, 0);
      region.imageExtent().set(width, rows, 1);
      vkCmdCopyImageToBuffer(commands, image, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, buffer, region);

      barrier
          .oldLayout(VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL)
          .newLayout(kind.layout)
          .srcAccessMask(0)
          .dstAccessMask(kind.read | kind.write);
      vkCmdPipelineBarrier(commands, copying, drawing, 0, null, null, barrier);
    }
  }
}
