package io.meshwright.runtime.vulkan;

import static org.lwjgl.vulkan.VK10.VK_FORMAT_UNDEFINED;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;

import java.util.List;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkGraphicsPipelineCreateInfo;
import org.lwjgl.vulkan.VkPipelineRenderingCreateInfo;

/**
 * All that a pipeline must know of the images that it draws into. It says nothing of who owns them.
 *
 * @param colors the {@code VkFormat} of each colour attachment
 * @param viewMask a bit for each view of Vulkan's multiview, or 0 without it
 * @param renderPass one that is compatible with each render pass that the pipeline is used in, or 0
 *     for dynamic rendering, which alone needs the formats {@code depth} and {@code stencil}
 */
public record PassFormat(
    List<Integer> colors,
    int samples,
    int viewMask,
    long renderPass,
    int subpass,
    int depth,
    int stencil) {
  /** Describes the first subpass of a render pass. */
  PassFormat(List<Integer> colors, int samples, int viewMask, long renderPass) {
    this(colors, samples, viewMask, renderPass, 0, VK_FORMAT_UNDEFINED, VK_FORMAT_UNDEFINED);
  }

  /** Returns one more than the highest view index. */
  public int views() {
    return Math.max(1, Integer.SIZE - Integer.numberOfLeadingZeros(viewMask));
  }

  void describe(VkGraphicsPipelineCreateInfo info, MemoryStack stack) {
    info.renderPass(renderPass).subpass(subpass);
    if (renderPass == VK_NULL_HANDLE) {
      info.pNext(
          VkPipelineRenderingCreateInfo.calloc(stack)
              .sType$Default()
              .viewMask(viewMask)
              .colorAttachmentCount(colors.size())
              .pColorAttachmentFormats(stack.ints(colors.stream().mapToInt(f -> f).toArray()))
              .depthAttachmentFormat(depth)
              .stencilAttachmentFormat(stencil));
    }
  }
}
