package io.meshwright.runtime.vulkan;

import static org.lwjgl.vulkan.VK10.VK_BLEND_FACTOR_DST_ALPHA;
import static org.lwjgl.vulkan.VK10.VK_BLEND_FACTOR_DST_COLOR;
import static org.lwjgl.vulkan.VK10.VK_BLEND_FACTOR_ONE;
import static org.lwjgl.vulkan.VK10.VK_BLEND_FACTOR_ONE_MINUS_DST_ALPHA;
import static org.lwjgl.vulkan.VK10.VK_BLEND_FACTOR_ONE_MINUS_DST_COLOR;
import static org.lwjgl.vulkan.VK10.VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA;
import static org.lwjgl.vulkan.VK10.VK_BLEND_FACTOR_ONE_MINUS_SRC_COLOR;
import static org.lwjgl.vulkan.VK10.VK_BLEND_FACTOR_SRC_ALPHA;
import static org.lwjgl.vulkan.VK10.VK_BLEND_FACTOR_SRC_ALPHA_SATURATE;
import static org.lwjgl.vulkan.VK10.VK_BLEND_FACTOR_SRC_COLOR;
import static org.lwjgl.vulkan.VK10.VK_BLEND_FACTOR_ZERO;
import static org.lwjgl.vulkan.VK10.VK_BLEND_OP_ADD;
import static org.lwjgl.vulkan.VK10.VK_BLEND_OP_MAX;
import static org.lwjgl.vulkan.VK10.VK_BLEND_OP_MIN;
import static org.lwjgl.vulkan.VK10.VK_BLEND_OP_REVERSE_SUBTRACT;
import static org.lwjgl.vulkan.VK10.VK_BLEND_OP_SUBTRACT;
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
import static org.lwjgl.vulkan.VK10.VK_FORMAT_UNDEFINED;
import static org.lwjgl.vulkan.VK10.VK_FRONT_FACE_CLOCKWISE;
import static org.lwjgl.vulkan.VK10.VK_FRONT_FACE_COUNTER_CLOCKWISE;
import static org.lwjgl.vulkan.VK10.VK_POLYGON_MODE_FILL;
import static org.lwjgl.vulkan.VK10.VK_POLYGON_MODE_LINE;
import static org.lwjgl.vulkan.VK10.VK_PRIMITIVE_TOPOLOGY_LINE_LIST;
import static org.lwjgl.vulkan.VK10.VK_PRIMITIVE_TOPOLOGY_LINE_LIST_WITH_ADJACENCY;
import static org.lwjgl.vulkan.VK10.VK_PRIMITIVE_TOPOLOGY_LINE_STRIP;
import static org.lwjgl.vulkan.VK10.VK_PRIMITIVE_TOPOLOGY_LINE_STRIP_WITH_ADJACENCY;
import static org.lwjgl.vulkan.VK10.VK_PRIMITIVE_TOPOLOGY_POINT_LIST;
import static org.lwjgl.vulkan.VK10.VK_PRIMITIVE_TOPOLOGY_TRIANGLE_FAN;
import static org.lwjgl.vulkan.VK10.VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST;
import static org.lwjgl.vulkan.VK10.VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST_WITH_ADJACENCY;
import static org.lwjgl.vulkan.VK10.VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP;
import static org.lwjgl.vulkan.VK10.VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP_WITH_ADJACENCY;

import io.meshwright.compiler.reflection.Feature;
import io.meshwright.compiler.reflection.OutputMode;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.runtime.Blend;
import io.meshwright.runtime.BlendFactor;
import io.meshwright.runtime.BlendOp;
import io.meshwright.runtime.ColorMask;
import io.meshwright.runtime.CompareOp;
import io.meshwright.runtime.CullMode;
import io.meshwright.runtime.DepthBias;
import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.FrontFace;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.Topology;
import java.util.List;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkGraphicsPipelineCreateInfo;
import org.lwjgl.vulkan.VkPipelineColorBlendAttachmentState;
import org.lwjgl.vulkan.VkPipelineColorBlendStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineDepthStencilStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineDynamicStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineInputAssemblyStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineMultisampleStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineRasterizationStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineVertexInputStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineViewportStateCreateInfo;

/** Translates a {@link RenderState} into the fixed-function part of a pipeline. */
final class FixedFunction {
  private final Gpu gpu;
  private final RenderState state;
  private final String subject;
  private final boolean vertexStage;
  private final boolean triangles;
  private final int colors;
  private final int viewports;

  /** Refuses a state that needs what the device lacks. */
  FixedFunction(Gpu gpu, List<Reflection> shaders, RenderState state) {
    this.gpu = gpu;
    this.state = state;
    subject = "the pipeline of " + FitCheck.names(shaders);
    vertexStage = shaders.get(0).stage() == Stage.VERTEX;
    triangles =
        vertexStage
            ? hasTriangles(state.topology())
            : shaders.stream()
                .map(Reflection::mesh)
                .anyMatch(mesh -> mesh != null && mesh.mode() == OutputMode.TRIANGLES);
    colors = shaders.stream().mapToInt(FitCheck::colors).sum();
    viewports =
        FitCheck.anyNeeds(shaders, Feature.MULTI_VIEWPORT)
            ? gpu.limits().images().maxViewports()
            : 1;
    if (triangles && state.wireframe()) {
      require(Capability.WIREFRAME, "Wireframe", "Draw lines");
    }
    if (vertexStage) {
      requireTopology(state.topology());
    }
  }

  private void requireTopology(Topology topology) {
    if (hasAdjacency(topology)) {
      require(Capability.ADJACENCY, topology.name(), "Leave the adjacent vertices out");
    } else if (topology == Topology.TRIANGLE_FAN) {
      require(Capability.TRIANGLE_FANS, topology.name(), "Draw a list");
    }
  }

  private void require(Capability capability, String what, String advice) {
    if (!gpu.has(capability)) {
      throw gpu.lacks(capability, what + " in " + subject, advice);
    }
  }

  /** Returns how many viewports must be set before a draw. */
  int viewports() {
    return viewports;
  }

  /** Fills the states in, or refuses a format that the device cannot blend. */
  void describe(VkGraphicsPipelineCreateInfo info, PassFormat format, MemoryStack stack) {
    if (vertexStage) {
      info.pVertexInputState(VkPipelineVertexInputStateCreateInfo.calloc(stack).sType$Default())
          .pInputAssemblyState(
              VkPipelineInputAssemblyStateCreateInfo.calloc(stack)
                  .sType$Default()
                  .topology(topology(state.topology()))
                  .primitiveRestartEnable(state.primitiveRestart()));
    }
    // Vulkan leaves it to the device whether a bias moves points and lines.
    boolean biased = triangles && !state.depthBias().equals(DepthBias.NONE);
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
                .polygonMode(
                    triangles && state.wireframe() ? VK_POLYGON_MODE_LINE : VK_POLYGON_MODE_FILL)
                .cullMode(cullMode(state.cull()))
                .frontFace(frontFace(state.frontFace()))
                .depthBiasEnable(biased)
                .depthBiasConstantFactor(state.depthBias().constant())
                .depthBiasSlopeFactor(state.depthBias().slope())
                .lineWidth(1))
        .pMultisampleState(
            VkPipelineMultisampleStateCreateInfo.calloc(stack)
                .sType$Default()
                .rasterizationSamples(format.samples()))
        .pDepthStencilState(
            VkPipelineDepthStencilStateCreateInfo.calloc(stack)
                .sType$Default()
                .depthTestEnable(true)
                .depthWriteEnable(state.depthWrite())
                .depthCompareOp(compareOp(state.depthCompare())))
        .pColorBlendState(
            VkPipelineColorBlendStateCreateInfo.calloc(stack)
                .sType$Default()
                .pAttachments(attachments(format, stack)));
  }

  /** Gives every attachment the same state, which needs no independentBlend. */
  private VkPipelineColorBlendAttachmentState.Buffer attachments(
      PassFormat format, MemoryStack stack) {
    // What a fragment shader does not write would be undefined.
    int mask = colors == 0 ? 0 : colorMask(state.colorMask());
    Blend blend = state.blend();
    boolean blends = mask != 0 && !blend.equals(Blend.NONE);
    var attachments = VkPipelineColorBlendAttachmentState.calloc(format.colors().size(), stack);
    for (int i = 0; i < format.colors().size(); i++) {
      int color = format.colors().get(i);
      if (mask != 0 && Formats.isInteger(color)) {
        throw new DeviceException(
            "Colour attachment %d has the integer VkFormat %d, and %s gives floats. Draw into a normalized or float format."
                .formatted(i, color, subject));
      }
      if (blends && color != VK_FORMAT_UNDEFINED) {
        Formats.requireBlending(gpu, color, subject);
      }
      attachments
          .get(i)
          .colorWriteMask(mask)
          .blendEnable(blends)
          .srcColorBlendFactor(factor(blend.srcColor()))
          .dstColorBlendFactor(factor(blend.dstColor()))
          .colorBlendOp(blendOp(blend.colorOp()))
          .srcAlphaBlendFactor(factor(blend.srcAlpha()))
          .dstAlphaBlendFactor(factor(blend.dstAlpha()))
          .alphaBlendOp(blendOp(blend.alphaOp()));
    }
    return attachments;
  }

  private static int colorMask(ColorMask mask) {
    return (mask.red() ? VK_COLOR_COMPONENT_R_BIT : 0)
        | (mask.green() ? VK_COLOR_COMPONENT_G_BIT : 0)
        | (mask.blue() ? VK_COLOR_COMPONENT_B_BIT : 0)
        | (mask.alpha() ? VK_COLOR_COMPONENT_A_BIT : 0);
  }

  private static boolean hasTriangles(Topology topology) {
    return topology.name().startsWith("TRIANGLE_");
  }

  private static boolean hasAdjacency(Topology topology) {
    return topology.name().endsWith("_WITH_ADJACENCY");
  }

  private static int topology(Topology value) {
    return switch (value) {
      case POINT_LIST -> VK_PRIMITIVE_TOPOLOGY_POINT_LIST;
      case LINE_LIST -> VK_PRIMITIVE_TOPOLOGY_LINE_LIST;
      case LINE_STRIP -> VK_PRIMITIVE_TOPOLOGY_LINE_STRIP;
      case TRIANGLE_LIST -> VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST;
      case TRIANGLE_STRIP -> VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP;
      case TRIANGLE_FAN -> VK_PRIMITIVE_TOPOLOGY_TRIANGLE_FAN;
      case LINE_LIST_WITH_ADJACENCY -> VK_PRIMITIVE_TOPOLOGY_LINE_LIST_WITH_ADJACENCY;
      case LINE_STRIP_WITH_ADJACENCY -> VK_PRIMITIVE_TOPOLOGY_LINE_STRIP_WITH_ADJACENCY;
      case TRIANGLE_LIST_WITH_ADJACENCY -> VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST_WITH_ADJACENCY;
      case TRIANGLE_STRIP_WITH_ADJACENCY -> VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP_WITH_ADJACENCY;
      case PATCH_LIST -> throw new IllegalArgumentException("A vertex pipeline draws no patches.");
    };
  }

  private static int factor(BlendFactor value) {
    return switch (value) {
      case ZERO -> VK_BLEND_FACTOR_ZERO;
      case ONE -> VK_BLEND_FACTOR_ONE;
      case SRC_COLOR -> VK_BLEND_FACTOR_SRC_COLOR;
      case ONE_MINUS_SRC_COLOR -> VK_BLEND_FACTOR_ONE_MINUS_SRC_COLOR;
      case DST_COLOR -> VK_BLEND_FACTOR_DST_COLOR;
      case ONE_MINUS_DST_COLOR -> VK_BLEND_FACTOR_ONE_MINUS_DST_COLOR;
      case SRC_ALPHA -> VK_BLEND_FACTOR_SRC_ALPHA;
      case ONE_MINUS_SRC_ALPHA -> VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA;
      case DST_ALPHA -> VK_BLEND_FACTOR_DST_ALPHA;
      case ONE_MINUS_DST_ALPHA -> VK_BLEND_FACTOR_ONE_MINUS_DST_ALPHA;
      case SRC_ALPHA_SATURATE -> VK_BLEND_FACTOR_SRC_ALPHA_SATURATE;
    };
  }

  private static int blendOp(BlendOp value) {
    return switch (value) {
      case ADD -> VK_BLEND_OP_ADD;
      case SUBTRACT -> VK_BLEND_OP_SUBTRACT;
      case REVERSE_SUBTRACT -> VK_BLEND_OP_REVERSE_SUBTRACT;
      case MIN -> VK_BLEND_OP_MIN;
      case MAX -> VK_BLEND_OP_MAX;
    };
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
