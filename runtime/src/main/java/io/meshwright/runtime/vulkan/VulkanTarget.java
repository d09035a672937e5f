package io.meshwright.runtime.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSFER_SRC_BIT;
import static org.lwjgl.vulkan.VK10.VK_SUBPASS_CONTENTS_INLINE;
import static org.lwjgl.vulkan.VK10.vkCmdBeginRenderPass;
import static org.lwjgl.vulkan.VK10.vkCreateFramebuffer;

import io.meshwright.compiler.reflection.TextureKind;
import io.meshwright.runtime.driver.ClearValues;
import io.meshwright.runtime.driver.DriverTarget;
import io.meshwright.runtime.driver.DriverTexture;
import io.meshwright.runtime.driver.TargetShape;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkClearValue;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkFramebufferCreateInfo;
import org.lwjgl.vulkan.VkRenderPassBeginInfo;

/** Colour images and a depth image, and the framebuffer that joins them. */
final class VulkanTarget implements DriverTarget {
  private static final ClearValues INITIAL = new ClearValues(0, 0, 0, 0, 1);

  private final Context context;
  private final Cleanup cleanup;
  private final TargetShape shape;
  private final RenderPasses.Pair renderPasses;

  /** The colours, then the depth. */
  private final Image[] images;

  private final Map<View, VulkanTexture> textures = new LinkedHashMap<>();

  // Kept, since a pass may begin again before every draw.
  private final VkClearValue.Buffer clearValues;
  private final VkRenderPassBeginInfo begin = VkRenderPassBeginInfo.create();

  private record View(int attachment, TextureKind kind) {}

  VulkanTarget(Context context, TargetShape shape, Cleanup cleanup) {
    this.context = context;
    this.cleanup = cleanup;
    this.shape = shape;
    renderPasses = context.renderPasses().of(shape.colors());
    images = new Image[shape.colors() + 1];
    clearValues = VkClearValue.create(images.length);
    Gpu gpu = context.gpu();
    boolean cube =
        shape.layers() == 6
            && shape.width() == shape.height()
            && shape.width() <= gpu.limits().images().maxCubeSize();
    long[] views = new long[images.length];
    for (int i = 0; i < images.length; i++) {
      boolean color = i < shape.colors();
      int format = color ? Formats.COLOR : Formats.DEPTH;
      int usage =
          color ? VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT : VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;
      var imageShape =
          new Image.Shape(format, shape.width(), shape.height(), shape.layers(), 1, cube);
      images[i] = new Image(context, imageShape, usage | VK_IMAGE_USAGE_TRANSFER_SRC_BIT, cleanup);
      views[i] = images[i].view(TextureKind.ARRAY);
    }
    try (MemoryStack stack = stackPush()) {
      var info =
          VkFramebufferCreateInfo.calloc(stack)
              .sType$Default()
              .renderPass(renderPasses.clearing())
              .pAttachments(stack.longs(views))
              .width(shape.width())
              .height(shape.height())
              .layers(shape.layers());
      begin.framebuffer(
          gpu.create(
              "a framebuffer",
              cleanup,
              VK10::vkDestroyFramebuffer,
              out -> vkCreateFramebuffer(gpu.device(), info, null, out)));
    }
    begin.sType$Default().renderArea().extent().set(shape.width(), shape.height());

    beginRenderPass(context.timeline().nextOutsideRenderPass().commands(), INITIAL);
    context.timeline().endRenderPass();
  }

  TargetShape shape() {
    return shape;
  }

  /** Begins a render pass that clears the images or, given no values, keeps them. */
  void beginRenderPass(VkCommandBuffer commands, @Nullable ClearValues clear) {
    for (int i = 0; i < images.length; i++) {
      images[i].prepare(commands, i < shape.colors() ? ImageUse.COLOR : ImageUse.DEPTH);
    }
    if (clear == null) {
      begin.renderPass(renderPasses.resuming()).pClearValues(null).clearValueCount(0);
    } else {
      for (int i = 0; i < shape.colors(); i++) {
        clearValues
            .get(i)
            .color()
            .float32(0, clear.red())
            .float32(1, clear.green())
            .float32(2, clear.blue())
            .float32(3, clear.alpha());
      }
      clearValues.get(shape.colors()).depthStencil().depth(clear.depth());
      begin
          .renderPass(renderPasses.clearing())
          .pClearValues(clearValues)
          .clearValueCount(images.length);
    }
    vkCmdBeginRenderPass(commands, begin, VK_SUBPASS_CONTENTS_INLINE);
    context.timeline().renderPassBegun();
  }

  /**
   * Makes the images that serve as textures ready to sample, so that a later pass need not be
   * interrupted for it. The others keep their layouts, in which they may stay compressed.
   */
  void prepareTextures() {
    for (VulkanTexture texture : textures.values()) {
      texture.image().prepare(context.timeline().next().commands(), ImageUse.SAMPLED);
    }
  }

  @Override
  public DriverTexture texture(int attachment, TextureKind kind) {
    context.timeline().requireWorking();
    return textures.computeIfAbsent(
        new View(attachment, kind),
        view -> new VulkanTexture(context.gpu(), image(attachment), kind, () -> {}));
  }

  @Override
  public void readColor(int attachment, int layer, int[] argb) {
    image(attachment)
        .read(
            layer,
            (rows, first, count) ->
                rows.order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().get(argb, first, count));
  }

  @Override
  public void readDepth(int layer, float[] depths) {
    image(DEPTH)
        .read(layer, (rows, first, count) -> rows.asFloatBuffer().get(depths, first, count));
  }

  private Image image(int attachment) {
    return images[attachment == DEPTH ? shape.colors() : attachment];
  }

  @Override
  public void close() {
    context
        .timeline()
        .retire(cleanup, 4L * shape.width() * shape.height() * shape.layers() * images.length);
  }
}
