package io.meshwright.runtime.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_SUBPASS_CONTENTS_INLINE;
import static org.lwjgl.vulkan.VK10.vkCmdBeginRenderPass;
import static org.lwjgl.vulkan.VK10.vkCreateFramebuffer;

import io.meshwright.runtime.driver.ClearValues;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkClearValue;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkFramebufferCreateInfo;
import org.lwjgl.vulkan.VkRenderPassBeginInfo;

/** Some layers of a target's images, as a render pass sees them. */
final class Framebuffer {
  private final RenderPasses.Family renderPasses;
  private final int layers;

  // Kept, since a render pass may begin again before every draw.
  private final VkClearValue.Buffer clearValues;
  private final VkRenderPassBeginInfo begin = VkRenderPassBeginInfo.create();

  /** Makes a framebuffer that lives until {@code cleanup} runs, as the images must. */
  Framebuffer(
      Gpu gpu,
      RenderPasses.Family renderPasses,
      List<Image> images,
      int firstLayer,
      int layers,
      Cleanup cleanup) {
    this.renderPasses = renderPasses;
    this.layers = layers;
    Image.Shape shape = images.get(0).shape();
    long[] views = images.stream().mapToLong(image -> image.view(firstLayer, layers)).toArray();
    try (MemoryStack stack = stackPush()) {
      var info =
          VkFramebufferCreateInfo.calloc(stack)
              .sType$Default()
              .renderPass(format().renderPass())
              .pAttachments(stack.longs(views))
              .width(shape.width())
              .height(shape.height())
              .layers(format().viewMask() == 0 ? layers : 1);
      begin.framebuffer(
          gpu.create(
              "a framebuffer",
              cleanup,
              VK10::vkDestroyFramebuffer,
              out -> vkCreateFramebuffer(gpu.device(), info, null, out)));
    }
    begin.sType$Default().renderArea().extent().set(shape.width(), shape.height());
    clearValues = VkClearValue.create(format().colors().size() + 1);
  }

  PassFormat format() {
    return renderPasses.format();
  }

  int layers() {
    return layers;
  }

  /** Begins a render pass that clears these layers or, given no values, keeps them. */
  void begin(VkCommandBuffer commands, @Nullable ClearValues clear) {
    if (clear == null) {
      begin.renderPass(renderPasses.handle(false, false)).pClearValues(null).clearValueCount(0);
    } else {
      int colors = format().colors().size();
      for (int i = 0; i < colors; i++) {
        clearValues
            .get(i)
            .color()
            .float32(0, clear.red())
            .float32(1, clear.green())
            .float32(2, clear.blue())
            .float32(3, clear.alpha());
      }
      clearValues.get(colors).depthStencil().depth(clear.depth());
      begin
          .renderPass(renderPasses.handle(!clear.keepColor(), !clear.keepDepth()))
          .pClearValues(clearValues)
          .clearValueCount(colors + 1);
    }
    vkCmdBeginRenderPass(commands, begin, VK_SUBPASS_CONTENTS_INLINE);
  }
}
