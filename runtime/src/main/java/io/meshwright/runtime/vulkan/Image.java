package io.meshwright.runtime.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.system.MemoryUtil.memByteBuffer;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_COLOR_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_DEPTH_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_TILING_OPTIMAL;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_TYPE_2D;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_VIEW_TYPE_2D;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_VIEW_TYPE_2D_ARRAY;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_VIEW_TYPE_CUBE;
import static org.lwjgl.vulkan.VK10.VK_QUEUE_FAMILY_IGNORED;
import static org.lwjgl.vulkan.VK10.vkCmdCopyBufferToImage;
import static org.lwjgl.vulkan.VK10.vkCmdCopyImage;
import static org.lwjgl.vulkan.VK10.vkCmdCopyImageToBuffer;
import static org.lwjgl.vulkan.VK10.vkCmdPipelineBarrier;
import static org.lwjgl.vulkan.VK10.vkCreateImageView;

import io.meshwright.compiler.reflection.TextureKind;
import java.nio.ByteBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkBufferImageCopy;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkImageCopy;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkImageMemoryBarrier;
import org.lwjgl.vulkan.VkImageViewCreateInfo;

/**
 * An image that knows what the commands recorded so far leave it ready for. All its levels and
 * layers change layout together.
 */
final class Image {
  private final Context context;
  private final Cleanup cleanup;
  private final Shape shape;
  private final int aspect;
  private final long handle;
  private final VkImageMemoryBarrier.Buffer barrier = VkImageMemoryBarrier.create(1);
  private ImageUse use = ImageUse.NONE;

  /**
   * What an image is made as.
   *
   * @param format a {@code VkFormat}
   * @param cube whether it may be viewed as a cube
   */
  record Shape(
      int format, int width, int height, int layers, int levels, int samples, boolean cube) {}

  /** Takes rows of pixels. */
  interface Rows {
    void accept(ByteBuffer bytes, int firstPixel, int pixels);
  }

  /** Makes an image. It and its views live until {@code cleanup} runs. */
  Image(Context context, Shape shape, int usage, Cleanup cleanup) {
    this.context = context;
    this.cleanup = cleanup;
    this.shape = shape;
    aspect =
        shape.format() == Formats.DEPTH ? VK_IMAGE_ASPECT_DEPTH_BIT : VK_IMAGE_ASPECT_COLOR_BIT;
    try (MemoryStack stack = stackPush()) {
      var info =
          VkImageCreateInfo.calloc(stack)
              .sType$Default()
              .flags(shape.cube() ? VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT : 0)
              .imageType(VK_IMAGE_TYPE_2D)
              .format(shape.format())
              .mipLevels(shape.levels())
              .arrayLayers(shape.layers())
              .samples(shape.samples())
              .tiling(VK_IMAGE_TILING_OPTIMAL)
              .usage(usage);
      info.extent().set(shape.width(), shape.height(), 1);
      handle = context.allocator().image(info, cleanup);
    }
    barrier
        .sType$Default()
        .srcQueueFamilyIndex(VK_QUEUE_FAMILY_IGNORED)
        .dstQueueFamilyIndex(VK_QUEUE_FAMILY_IGNORED)
        .image(handle)
        .subresourceRange()
        .set(aspect, 0, shape.levels(), 0, shape.layers());
  }

  long handle() {
    return handle;
  }

  Shape shape() {
    return shape;
  }

  boolean isReadyFor(ImageUse next) {
    return use == next;
  }

  int format() {
    return shape.format();
  }

  /**
   * Returns a new view. It has no swizzle: a depth reads as (d, 0, 0, 1) without one, and on some
   * devices swizzling a depth's alpha to one is undefined.
   */
  long view(TextureKind kind) {
    return view(kind, 0, kind == TextureKind.FLAT ? 1 : shape.layers());
  }

  /** Returns a new view of some layers, to draw into. */
  long view(int firstLayer, int layers) {
    return view(layers == 1 ? TextureKind.FLAT : TextureKind.ARRAY, firstLayer, layers);
  }

  private long view(TextureKind kind, int firstLayer, int layers) {
    try (MemoryStack stack = stackPush()) {
      var info =
          VkImageViewCreateInfo.calloc(stack)
              .sType$Default()
              .image(handle)
              .format(shape.format())
              .viewType(
                  switch (kind) {
                    case FLAT -> VK_IMAGE_VIEW_TYPE_2D;
                    case ARRAY -> VK_IMAGE_VIEW_TYPE_2D_ARRAY;
                    case CUBE -> VK_IMAGE_VIEW_TYPE_CUBE;
                  });
      info.subresourceRange().set(aspect, 0, shape.levels(), firstLayer, layers);

      Gpu gpu = context.gpu();
      return gpu.create(
          "an image view",
          cleanup,
          VK10::vkDestroyImageView,
          out -> vkCreateImageView(gpu.device(), info, null, out));
    }
  }

  /**
   * Makes the image ready for a use, after all earlier ones. If that takes a barrier, it ends the
   * render pass.
   */
  void prepare(VkCommandBuffer commands, ImageUse next) {
    if (use != next) {
      context.timeline().endRenderPass();
      barrier
          .oldLayout(use.layout)
          .newLayout(next.layout)
          .srcAccessMask(use.writes)
          .dstAccessMask(next.reads | next.writes);
      vkCmdPipelineBarrier(
          commands, use.stages(context.gpu()), next.stages(context.gpu()), 0, null, null, barrier);
      use = next;
    }
  }

  /** Copies a layer into one of an image of the same size, format and samples. */
  void copyLayer(VkCommandBuffer commands, int layer, Image other, int otherLayer) {
    prepare(commands, ImageUse.COPY_FROM);
    other.prepare(commands, ImageUse.COPY_TO);
    try (MemoryStack stack = stackPush()) {
      var region = VkImageCopy.calloc(1, stack);
      region.srcSubresource().set(aspect, 0, layer, 1);
      region.dstSubresource().set(aspect, 0, otherLayer, 1);
      region.extent().set(shape.width(), shape.height(), 1);
      vkCmdCopyImage(commands, handle, use.layout, other.handle, other.use.layout, region);
    }
  }

  /** Fills a level from the remaining bytes, which hold the rows of each layer, in bands. */
  void write(int level, ByteBuffer source, int texelBytes) {
    int width = Math.max(1, shape.width() >> level);
    int height = Math.max(1, shape.height() >> level);
    int band = Math.max(1, Batch.STAGING_BLOCK / texelBytes / width);
    int position = source.position();
    for (int layer = 0; layer < shape.layers(); layer++) {
      for (int top = 0; top < height; top += band) {
        int rows = Math.min(band, height - top);
        int size = rows * width * texelBytes;
        Batch batch = context.timeline().nextOutsideRenderPass();
        int start = batch.staging().reserve(size);
        Allocator.Block block = batch.staging().block();
        memByteBuffer(block.address() + start, size).put(0, source, position, size);
        position += size;
        prepare(batch.commands(), ImageUse.COPY_TO);
        try (MemoryStack stack = stackPush()) {
          var region = band(stack, level, layer, top, rows).bufferOffset(start);
          vkCmdCopyBufferToImage(batch.commands(), block.buffer(), handle, use.layout, region);
        }
      }
    }
  }

  /** Waits for the image, and passes a layer on, in bands from the top. */
  void read(int layer, int texelBytes, Rows sink) {
    int width = shape.width();
    int band = Math.max(1, Readback.PIECE / texelBytes / width);
    for (int y = 0; y < shape.height(); y += band) {
      int top = y;
      int rows = Math.min(band, shape.height() - y);
      Readback.Copy copy =
          (commands, buffer) -> {
            prepare(commands, ImageUse.COPY_FROM);
            try (MemoryStack stack = stackPush()) {
              vkCmdCopyImageToBuffer(
                  commands, handle, use.layout, buffer, band(stack, 0, layer, top, rows));
            }
          };
      sink.accept(
          context.readback().fetch(texelBytes * width * rows, copy), top * width, rows * width);
    }
  }

  private VkBufferImageCopy.Buffer band(
      MemoryStack stack, int level, int layer, int top, int rows) {
    var region = VkBufferImageCopy.calloc(1, stack);
    region.imageSubresource().set(aspect, level, layer, 1);
    region.imageOffset().set(0, top, 0);
    region.imageExtent().set(Math.max(1, shape.width() >> level), rows, 1);
    return region;
  }
}
