package io.meshwright.runtime.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_ATTACHMENT_LOAD_OP_CLEAR;
import static org.lwjgl.vulkan.VK10.VK_ATTACHMENT_LOAD_OP_DONT_CARE;
import static org.lwjgl.vulkan.VK10.VK_ATTACHMENT_LOAD_OP_LOAD;
import static org.lwjgl.vulkan.VK10.VK_ATTACHMENT_STORE_OP_DONT_CARE;
import static org.lwjgl.vulkan.VK10.VK_ATTACHMENT_STORE_OP_STORE;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_BIND_POINT_GRAPHICS;
import static org.lwjgl.vulkan.VK10.VK_SAMPLE_COUNT_1_BIT;
import static org.lwjgl.vulkan.VK10.VK_SUBPASS_EXTERNAL;
import static org.lwjgl.vulkan.VK12.VK_RESOLVE_MODE_SAMPLE_ZERO_BIT;
import static org.lwjgl.vulkan.VK12.vkCreateRenderPass2;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkAttachmentDescription2;
import org.lwjgl.vulkan.VkAttachmentReference2;
import org.lwjgl.vulkan.VkRenderPassCreateInfo2;
import org.lwjgl.vulkan.VkSubpassDependency2;
import org.lwjgl.vulkan.VkSubpassDescription2;
import org.lwjgl.vulkan.VkSubpassDescriptionDepthStencilResolve;

/**
 * The render passes that draw into targets, each made when first used. The depth comes after the
 * colours. None changes a layout; {@link Image} does.
 */
final class RenderPasses {
  private final Gpu gpu;
  private final Cleanup owned = new Cleanup();
  private final Map<Key, Family> families = new HashMap<>();

  private record Key(List<Integer> colors, int samples, int viewMask, boolean resolves) {}

  /** Compatible render passes, which differ in what they clear. */
  final class Family {
    private final Key key;
    private final long[] handles = new long[4];
    private final PassFormat format;

    private Family(Key key) {
      this.key = key;
      format = new PassFormat(key.colors(), key.samples(), key.viewMask(), handle(false, false));
    }

    PassFormat format() {
      return format;
    }

    long handle(boolean clearColor, boolean clearDepth) {
      int index = (clearColor ? 1 : 0) + (clearDepth ? 2 : 0);
      if (handles[index] == VK_NULL_HANDLE) {
        handles[index] = create(key, clearColor, clearDepth);
      }
      return handles[index];
    }
  }

  RenderPasses(Gpu gpu, Cleanup cleanup) {
    this.gpu = gpu;
    cleanup.add(owned);
  }

  /** Returns the passes for drawing, given as a {@link PassFormat} is. */
  Family drawing(List<Integer> colors, int samples, int viewMask) {
    return families.computeIfAbsent(new Key(colors, samples, viewMask, false), Family::new);
  }

  /** Returns passes that resolve each attachment into one of as many more, which follow them. */
  Family resolving(List<Integer> colors, int samples) {
    return families.computeIfAbsent(new Key(colors, samples, 0, true), Family::new);
  }

  private long create(Key key, boolean clearColor, boolean clearDepth) {
    int colors = key.colors().size();
    int drawn = colors + 1;
    try (MemoryStack stack = stackPush()) {
      var attachments = VkAttachmentDescription2.calloc(key.resolves() ? 2 * drawn : drawn, stack);
      var references = VkAttachmentReference2.calloc(attachments.capacity(), stack);
      for (int i = 0; i < attachments.capacity(); i++) {
        boolean color = i % drawn < colors;
        int layout = (color ? ImageUse.COLOR : ImageUse.DEPTH).layout;
        boolean clear = color ? clearColor : clearDepth;
        int load = clear ? VK_ATTACHMENT_LOAD_OP_CLEAR : VK_ATTACHMENT_LOAD_OP_LOAD;
        attachments
            .get(i)
            .sType$Default()
            .format(color ? key.colors().get(i % drawn) : Formats.DEPTH)
            .samples(i < drawn ? key.samples() : VK_SAMPLE_COUNT_1_BIT)
            .loadOp(i < drawn ? load : VK_ATTACHMENT_LOAD_OP_DONT_CARE)
            .storeOp(VK_ATTACHMENT_STORE_OP_STORE)
            .stencilLoadOp(VK_ATTACHMENT_LOAD_OP_DONT_CARE)
            .stencilStoreOp(VK_ATTACHMENT_STORE_OP_DONT_CARE)
            .initialLayout(layout)
            .finalLayout(layout);
        references.get(i).sType$Default().attachment(i).layout(layout);
      }
      var subpass =
          VkSubpassDescription2.calloc(1, stack)
              .sType$Default()
              .pipelineBindPoint(VK_PIPELINE_BIND_POINT_GRAPHICS)
              .viewMask(key.viewMask())
              .colorAttachmentCount(colors)
              .pColorAttachments(references.slice(0, colors))
              .pDepthStencilAttachment(references.get(colors));
      if (key.resolves()) {
        // Every Vulkan 1.2 device can take the first sample.
        subpass
            .pResolveAttachments(references.slice(drawn, colors))
            .pNext(
                VkSubpassDescriptionDepthStencilResolve.calloc(stack)
                    .sType$Default()
                    .depthResolveMode(VK_RESOLVE_MODE_SAMPLE_ZERO_BIT)
                    .stencilResolveMode(VK_RESOLVE_MODE_SAMPLE_ZERO_BIT)
                    .pDepthStencilResolveAttachment(references.get(drawn + colors)));
      }
      // Orders this pass after earlier ones, with no change of layout between them.
      ImageUse all = ImageUse.RESOLVED_DEPTH;
      var dependency =
          VkSubpassDependency2.calloc(1, stack)
              .sType$Default()
              .srcSubpass(VK_SUBPASS_EXTERNAL)
              .dstSubpass(0)
              .srcStageMask(all.stages(gpu))
              .dstStageMask(all.stages(gpu))
              .srcAccessMask(all.writes)
              .dstAccessMask(all.writes | all.reads);
      var info =
          VkRenderPassCreateInfo2.calloc(stack)
              .sType$Default()
              .pAttachments(attachments)
              .pSubpasses(subpass)
              .pDependencies(dependency);
      return gpu.create(
          "a render pass",
          owned,
          VK10::vkDestroyRenderPass,
          out -> vkCreateRenderPass2(gpu.device(), info, null, out));
    }
  }
}
