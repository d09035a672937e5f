package io.meshwright.runtime.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_ATTACHMENT_LOAD_OP_CLEAR;
import static org.lwjgl.vulkan.VK10.VK_ATTACHMENT_LOAD_OP_DONT_CARE;
import static org.lwjgl.vulkan.VK10.VK_ATTACHMENT_LOAD_OP_LOAD;
import static org.lwjgl.vulkan.VK10.VK_ATTACHMENT_STORE_OP_DONT_CARE;
import static org.lwjgl.vulkan.VK10.VK_ATTACHMENT_STORE_OP_STORE;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_BIND_POINT_GRAPHICS;
import static org.lwjgl.vulkan.VK10.VK_SAMPLE_COUNT_1_BIT;
import static org.lwjgl.vulkan.VK10.VK_SUBPASS_EXTERNAL;
import static org.lwjgl.vulkan.VK10.vkCreateRenderPass;

import java.util.HashMap;
import java.util.Map;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkAttachmentDescription;
import org.lwjgl.vulkan.VkAttachmentReference;
import org.lwjgl.vulkan.VkRenderPassCreateInfo;
import org.lwjgl.vulkan.VkSubpassDependency;
import org.lwjgl.vulkan.VkSubpassDescription;

/**
 * For each number of colour attachments, the two compatible render passes that draw into a target:
 * one clears it, and one takes up a pass that a barrier or a copy interrupted. The depth comes
 * after the colours. Neither changes a layout; {@link Image} does.
 */
final class RenderPasses {
  private final Gpu gpu;
  private final Cleanup owned = new Cleanup();
  private final Map<Integer, Pair> pairs = new HashMap<>();

  record Pair(long clearing, long resuming) {}

  RenderPasses(Gpu gpu, Cleanup cleanup) {
    this.gpu = gpu;
    cleanup.add(owned);
  }

  Pair of(int colors) {
    return pairs.computeIfAbsent(
        colors, count -> new Pair(create(count, true), create(count, false)));
  }

  private long create(int colors, boolean clear) {
    ImageUse color = ImageUse.COLOR;
    ImageUse depth = ImageUse.DEPTH;
    try (MemoryStack stack = stackPush()) {
      var attachments = VkAttachmentDescription.calloc(colors + 1, stack);
      var references = VkAttachmentReference.calloc(colors, stack);
      for (int i = 0; i < colors; i++) {
        describe(attachments.get(i), Formats.COLOR, color.layout, clear);
        references.get(i).set(i, color.layout);
      }
      describe(attachments.get(colors), Formats.DEPTH, depth.layout, clear);
      var subpass =
          VkSubpassDescription.calloc(1, stack)
              .pipelineBindPoint(VK_PIPELINE_BIND_POINT_GRAPHICS)
              .colorAttachmentCount(colors)
              .pColorAttachments(references)
              .pDepthStencilAttachment(
                  VkAttachmentReference.calloc(stack).set(colors, depth.layout));
      // Orders this pass after earlier ones, with no change of layout between them.
      var dependency =
          VkSubpassDependency.calloc(1, stack)
              .srcSubpass(VK_SUBPASS_EXTERNAL)
              .dstSubpass(0)
              .srcStageMask(color.stages | depth.stages)
              .dstStageMask(color.stages | depth.stages)
              .srcAccessMask(color.writes | depth.writes)
              .dstAccessMask(color.writes | depth.writes | color.reads | depth.reads);
      var info =
          VkRenderPassCreateInfo.calloc(stack)
              .sType$Default()
              .pAttachments(attachments)
              .pSubpasses(subpass)
              .pDependencies(dependency);
      return gpu.create(
          "a render pass",
          owned,
          VK10::vkDestroyRenderPass,
          out -> vkCreateRenderPass(gpu.device(), info, null, out));
    }
  }

  private static void describe(
      VkAttachmentDescription attachment, int format, int layout, boolean clear) {
    attachment
        .format(format)
        .samples(VK_SAMPLE_COUNT_1_BIT)
        .loadOp(clear ? VK_ATTACHMENT_LOAD_OP_CLEAR : VK_ATTACHMENT_LOAD_OP_LOAD)
        .storeOp(VK_ATTACHMENT_STORE_OP_STORE)
        .stencilLoadOp(VK_ATTACHMENT_LOAD_OP_DONT_CARE)
        .stencilStoreOp(VK_ATTACHMENT_STORE_OP_DONT_CARE)
        .initialLayout(layout)
        .finalLayout(layout);
  }
}
