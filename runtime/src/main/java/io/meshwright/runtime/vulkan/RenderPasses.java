package io.meshwright.runtime.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_COLOR_ATTACHMENT_READ_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_READ_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT;
import static org.lwjgl.vulkan.VK10.VK_ATTACHMENT_LOAD_OP_CLEAR;
import static org.lwjgl.vulkan.VK10.VK_ATTACHMENT_LOAD_OP_DONT_CARE;
import static org.lwjgl.vulkan.VK10.VK_ATTACHMENT_LOAD_OP_LOAD;
import static org.lwjgl.vulkan.VK10.VK_ATTACHMENT_STORE_OP_DONT_CARE;
import static org.lwjgl.vulkan.VK10.VK_ATTACHMENT_STORE_OP_STORE;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_B8G8R8A8_UNORM;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_D32_SFLOAT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_UNDEFINED;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_BIND_POINT_GRAPHICS;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_EARLY_FRAGMENT_TESTS_BIT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_LATE_FRAGMENT_TESTS_BIT;
import static org.lwjgl.vulkan.VK10.VK_SAMPLE_COUNT_1_BIT;
import static org.lwjgl.vulkan.VK10.VK_SUBPASS_EXTERNAL;
import static org.lwjgl.vulkan.VK10.vkCreateRenderPass;

import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkAttachmentDescription;
import org.lwjgl.vulkan.VkAttachmentReference;
import org.lwjgl.vulkan.VkRenderPassCreateInfo;
import org.lwjgl.vulkan.VkSubpassDependency;
import org.lwjgl.vulkan.VkSubpassDescription;

/**
 * The two compatible render passes that draw into a target: one clears it, and one takes up a pass
 * that a barrier or a copy interrupted. Both leave the images in their attachment layouts.
 */
final class RenderPasses {
  /** In this order a pixel read back is already an ARGB int. Every device can draw into it. */
  static final int COLOR_FORMAT = VK_FORMAT_B8G8R8A8_UNORM;

  static final int DEPTH_FORMAT = VK_FORMAT_D32_SFLOAT;

  static final int ATTACHMENT_STAGES =
      VK_PIPELINE_STAGE_EARLY_FRAGMENT_TESTS_BIT
          | VK_PIPELINE_STAGE_LATE_FRAGMENT_TESTS_BIT
          | VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT;
  private static final int ATTACHMENT_WRITES =
      VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT | VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT;
  private static final int ATTACHMENT_READS =
      VK_ACCESS_COLOR_ATTACHMENT_READ_BIT | VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_READ_BIT;

  private final long clearing;
  private final long resuming;

  RenderPasses(Gpu gpu, Cleanup cleanup) {
    clearing = create(gpu, true, cleanup);
    resuming = create(gpu, false, cleanup);
  }

  long clearing() {
    return clearing;
  }

  long resuming() {
    return resuming;
  }

  private static long create(Gpu gpu, boolean clear, Cleanup cleanup) {
    int colorLayout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL;
    int depthLayout = VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL;
    try (MemoryStack stack = stackPush()) {
      var attachments = VkAttachmentDescription.calloc(2, stack);
      describe(attachments.get(0), COLOR_FORMAT, colorLayout, clear);
      describe(attachments.get(1), DEPTH_FORMAT, depthLayout, clear);
      var subpass =
          VkSubpassDescription.calloc(1, stack)
              .pipelineBindPoint(VK_PIPELINE_BIND_POINT_GRAPHICS)
              .colorAttachmentCount(1)
              .pColorAttachments(
                  VkAttachmentReference.calloc(1, stack).attachment(0).layout(colorLayout))
              .pDepthStencilAttachment(VkAttachmentReference.calloc(stack).set(1, depthLayout));
      // Orders this pass after earlier ones. A readback hands the images back to the same stages.
      var dependency =
          VkSubpassDependency.calloc(1, stack)
              .srcSubpass(VK_SUBPASS_EXTERNAL)
              .dstSubpass(0)
              .srcStageMask(ATTACHMENT_STAGES)
              .dstStageMask(ATTACHMENT_STAGES)
              .srcAccessMask(ATTACHMENT_WRITES)
              .dstAccessMask(ATTACHMENT_WRITES | ATTACHMENT_READS);
      var info =
          VkRenderPassCreateInfo.calloc(stack)
              .sType$Default()
              .pAttachments(attachments)
              .pSubpasses(subpass)
              .pDependencies(dependency);
      return gpu.create(
          "a render pass",
          cleanup,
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
        .initialLayout(clear ? VK_IMAGE_LAYOUT_UNDEFINED : layout)
        .finalLayout(layout);
  }
}
