package io.meshwright.runtime.vulkan;

import static org.lwjgl.vulkan.VK10.VK_COLOR_COMPONENT_A_BIT;
import static org.lwjgl.vulkan.VK10.VK_COLOR_COMPONENT_B_BIT;
import static org.lwjgl.vulkan.VK10.VK_COLOR_COMPONENT_G_BIT;
import static org.lwjgl.vulkan.VK10.VK_COLOR_COMPONENT_R_BIT;
import static org.lwjgl.vulkan.VK10.VK_COMPARE_OP_ALWAYS;
import static org.lwjgl.vulkan.VK10.VK_COMPARE_OP_EQUAL;
import static org.lwjgl.vulkan.VK10.VK_COMPARE_OP_GREATER;
import static org.lwjgl.vulkan.VK10.VK_COMPARE_OP_GREATER_OR_EQUAL;
import static org.lwjgl.vulkan.VK10.VK_COMPARE_OP_LESS;
import static org.lwjgl.vulkan.VK10.VK_COMPARE_OP_LESS_OR_EQUAL;
import static org.lwjgl.vulkan.VK10.VK_COMPARE_OP_NEVER;
import static org.lwjgl.vulkan.VK10.VK_COMPARE_OP_NOT_EQUAL;
import static org.lwjgl.vulkan.VK10.VK_CULL_MODE_BACK_BIT;
import static org.lwjgl.vulkan.VK10.VK_CULL_MODE_FRONT_BIT;
import static org.lwjgl.vulkan.VK10.VK_CULL_MODE_NONE;
import static org.lwjgl.vulkan.VK10.VK_DYNAMIC_STATE_SCISSOR;
import static org.lwjgl.vulkan.VK10.VK_DYNAMIC_STATE_VIEWPORT;
import static org.lwjgl.vulkan.VK10.VK_FRONT_FACE_CLOCKWISE;
import static org.lwjgl.vulkan.VK10.VK_FRONT_FACE_COUNTER_CLOCKWISE;
import static org.lwjgl.vulkan.VK10.VK_POLYGON_MODE_FILL;
import static org.lwjgl.vulkan.VK10.VK_SAMPLE_COUNT_1_BIT;

import io.meshwright.runtime.CompareOp;
import io.meshwright.runtime.CullMode;
import io.meshwright.runtime.FrontFace;
import io.meshwright.runtime.RenderState;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkGraphicsPipelineCreateInfo;
import org.lwjgl.vulkan.VkPipelineColorBlendAttachmentState;
import org.lwjgl.vulkan.VkPipelineColorBlendStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineDepthStencilStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineDynamicStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineMultisampleStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineRasterizationStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineViewportStateCreateInfo;

/** Translates a {@link RenderState} into the fixed-function part of a pipeline. */
final class FixedFunction {
  private FixedFunction() {}

  static void describe(
      VkGraphicsPipelineCreateInfo info,
      RenderState state,
      int colors,
      int viewports,
      MemoryStack stack) {
    var blend = VkPipelineColorBlendAttachmentState.calloc(colors, stack);
    for (int i = 0; i < colors; i++) {
      blend
          .get(i)
          .colorWriteMask(
              VK_COLOR_COMPONENT_R_BIT
                  | VK_COLOR_COMPONENT_G_BIT
                  | VK_COLOR_COMPONENT_B_BIT
                  | VK_COLOR_COMPONENT_A_BIT);
    }
    info.pViewportState(
            VkPipelineViewportStateCreateInfo.calloc(stack)
                .sType$Default()
                .viewportCount(viewports)
                .scissorCount(viewports))
        .pDynamicState(
            VkPipelineDynamicStateCreateInfo.calloc(stack)
                .sType$Default()
                .pDynamicStates(stack.ints(VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR)))
        .pRasterizationState(
            VkPipelineRasterizationStateCreateInfo.calloc(stack)
                .sType$Default()
                .polygonMode(VK_POLYGON_MODE_FILL)
                .cullMode(cullMode(state.cull()))
                .frontFace(frontFace(state.frontFace()))
                .lineWidth(1))
        .pMultisampleState(
            VkPipelineMultisampleStateCreateInfo.calloc(stack)
                .sType$Default()
                .rasterizationSamples(VK_SAMPLE_COUNT_1_BIT))
        .pDepthStencilState(
            VkPipelineDepthStencilStateCreateInfo.calloc(stack)
                .sType$Default()
                .depthTestEnable(true)
                .depthWriteEnable(state.depthWrite())
                .depthCompareOp(compareOp(state.depthCompare())))
        .pColorBlendState(
            VkPipelineColorBlendStateCreateInfo.calloc(stack).sType$Default().pAttachments(blend));
  }

  private static int cullMode(CullMode cull) {
    return switch (cull) {
      case NONE -> VK_CULL_MODE_NONE;
      case FRONT -> VK_CULL_MODE_FRONT_BIT;
      case BACK -> VK_CULL_MODE_BACK_BIT;
    };
  }

  private static int frontFace(FrontFace face) {
    return switch (face) {
      case COUNTER_CLOCKWISE -> VK_FRONT_FACE_COUNTER_CLOCKWISE;
      case CLOCKWISE -> VK_FRONT_FACE_CLOCKWISE;
    };
  }

  private static int compareOp(CompareOp op) {
    return switch (op) {
      case NEVER -> VK_COMPARE_OP_NEVER;
      case LESS -> VK_COMPARE_OP_LESS;
      case EQUAL -> VK_COMPARE_OP_EQUAL;
      case LESS_OR_EQUAL -> VK_COMPARE_OP_LESS_OR_EQUAL;
      case GREATER -> VK_COMPARE_OP_GREATER;
      case NOT_EQUAL -> VK_COMPARE_OP_NOT_EQUAL;
      case GREATER_OR_EQUAL -> VK_COMPARE_OP_GREATER_OR_EQUAL;
      case ALWAYS -> VK_COMPARE_OP_ALWAYS;
    };
  }
}
