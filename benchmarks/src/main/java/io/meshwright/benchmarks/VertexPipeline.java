package io.meshwright.benchmarks;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_ATTACHMENT_LOAD_OP_CLEAR;
import static org.lwjgl.vulkan.VK10.VK_ATTACHMENT_LOAD_OP_DONT_CARE;
import static org.lwjgl.vulkan.VK10.VK_ATTACHMENT_STORE_OP_DONT_CARE;
import static org.lwjgl.vulkan.VK10.VK_ATTACHMENT_STORE_OP_STORE;
import static org.lwjgl.vulkan.VK10.VK_BLEND_FACTOR_ONE;
import static org.lwjgl.vulkan.VK10.VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA;
import static org.lwjgl.vulkan.VK10.VK_BLEND_FACTOR_SRC_ALPHA;
import static org.lwjgl.vulkan.VK10.VK_COMPARE_OP_LESS;
import static org.lwjgl.vulkan.VK10.VK_CULL_MODE_BACK_BIT;
import static org.lwjgl.vulkan.VK10.VK_CULL_MODE_NONE;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_B8G8R8A8_UNORM;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_D32_SFLOAT;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R32G32B32_SFLOAT;
import static org.lwjgl.vulkan.VK10.VK_FRONT_FACE_COUNTER_CLOCKWISE;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_GENERAL;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;
import static org.lwjgl.vulkan.VK10.VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST;
import static org.lwjgl.vulkan.VK10.VK_SAMPLE_COUNT_1_BIT;
import static org.lwjgl.vulkan.VK10.VK_SHADER_STAGE_FRAGMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_SHADER_STAGE_VERTEX_BIT;
import static org.lwjgl.vulkan.VK10.VK_VERTEX_INPUT_RATE_INSTANCE;
import static org.lwjgl.vulkan.VK10.VK_VERTEX_INPUT_RATE_VERTEX;
import static org.lwjgl.vulkan.VK10.vkCreateGraphicsPipelines;
import static org.lwjgl.vulkan.VK10.vkCreatePipelineLayout;
import static org.lwjgl.vulkan.VK10.vkCreateRenderPass;
import static org.lwjgl.vulkan.VK10.vkCreateShaderModule;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkAttachmentDescription;
import org.lwjgl.vulkan.VkAttachmentReference;
import org.lwjgl.vulkan.VkGraphicsPipelineCreateInfo;
import org.lwjgl.vulkan.VkPipelineColorBlendAttachmentState;
import org.lwjgl.vulkan.VkPipelineColorBlendStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineDepthStencilStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineInputAssemblyStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineLayoutCreateInfo;
import org.lwjgl.vulkan.VkPipelineMultisampleStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineRasterizationStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineShaderStageCreateInfo;
import org.lwjgl.vulkan.VkPipelineVertexInputStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineViewportStateCreateInfo;
import org.lwjgl.vulkan.VkPushConstantRange;
import org.lwjgl.vulkan.VkRect2D;
import org.lwjgl.vulkan.VkRenderPassCreateInfo;
import org.lwjgl.vulkan.VkShaderModuleCreateInfo;
import org.lwjgl.vulkan.VkSubpassDescription;
import org.lwjgl.vulkan.VkVertexInputAttributeDescription;
import org.lwjgl.vulkan.VkVertexInputBindingDescription;
import org.lwjgl.vulkan.VkViewport;

/** The render pass and the pipeline of a {@link VertexDraw}. */
record VertexPipeline(long renderPass, long layout, long handle) {
  static final int COLOR_FORMAT = VK_FORMAT_B8G8R8A8_UNORM;
  static final int DEPTH_FORMAT = VK_FORMAT_D32_SFLOAT;

  static final int PUSH_STAGES = VK_SHADER_STAGE_VERTEX_BIT | VK_SHADER_STAGE_FRAGMENT_BIT;
  static final int VEC3_BYTES = 3 * Float.BYTES;

  static VertexPipeline create(
      Peer vk, VertexDraw draw, @Nullable PeerTexture texture, int width, int height) {
    boolean solid = draw.mesh() != null;
    try (MemoryStack stack = stackPush()) {
      long renderPass = renderPass(vk, solid, stack);
      var layoutInfo =
          VkPipelineLayoutCreateInfo.calloc(stack)
              .sType$Default()
              .pSetLayouts(texture == null ? null : stack.longs(texture.layout()))
              .pPushConstantRanges(
                  VkPushConstantRange.calloc(1, stack)
                      .stageFlags(PUSH_STAGES)
                      .size(draw.push().size() * Float.BYTES));
      long layout =
          vk.create(
              VK10::vkDestroyPipelineLayout,
              out -> vkCreatePipelineLayout(vk.device(), layoutInfo, null, out));

      var stages = VkPipelineShaderStageCreateInfo.calloc(2, stack);
      stage(vk, stages.get(0).stage(VK_SHADER_STAGE_VERTEX_BIT), draw.shaders() + ".vert", stack);
      stage(vk, stages.get(1).stage(VK_SHADER_STAGE_FRAGMENT_BIT), draw.shaders() + ".frag", stack);
      var scissor = VkRect2D.calloc(1, stack);
      scissor.extent().set(width, height);
      var info =
          VkGraphicsPipelineCreateInfo.calloc(1, stack)
              .sType$Default()
              .layout(layout)
              .renderPass(renderPass)
              .pStages(stages)
              .pVertexInputState(
                  solid
                      ? vertexInput(stack)
                      : VkPipelineVertexInputStateCreateInfo.calloc(stack).sType$Default())
              .pInputAssemblyState(
                  VkPipelineInputAssemblyStateCreateInfo.calloc(stack)
                      .sType$Default()
                      .topology(VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST))
              .pViewportState(
                  VkPipelineViewportStateCreateInfo.calloc(stack)
                      .sType$Default()
                      .viewportCount(1)
                      .pViewports(
                          VkViewport.calloc(1, stack).width(width).height(height).maxDepth(1))
                      .scissorCount(1)
                      .pScissors(scissor))
              .pRasterizationState(
                  VkPipelineRasterizationStateCreateInfo.calloc(stack)
                      .sType$Default()
                      .cullMode(solid ? VK_CULL_MODE_BACK_BIT : VK_CULL_MODE_NONE)
                      .frontFace(VK_FRONT_FACE_COUNTER_CLOCKWISE)
                      .lineWidth(1))
              .pMultisampleState(
                  VkPipelineMultisampleStateCreateInfo.calloc(stack)
                      .sType$Default()
                      .rasterizationSamples(VK_SAMPLE_COUNT_1_BIT))
              .pDepthStencilState(
                  VkPipelineDepthStencilStateCreateInfo.calloc(stack)
                      .sType$Default()
                      .depthTestEnable(solid)
                      .depthWriteEnable(solid)
                      .depthCompareOp(VK_COMPARE_OP_LESS))
              .pColorBlendState(
                  VkPipelineColorBlendStateCreateInfo.calloc(stack)
                      .sType$Default()
                      .pAttachments(
                          VkPipelineColorBlendAttachmentState.calloc(1, stack)
                              .blendEnable(draw.blends())
                              .srcColorBlendFactor(VK_BLEND_FACTOR_SRC_ALPHA)
                              .dstColorBlendFactor(VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA)
                              .srcAlphaBlendFactor(VK_BLEND_FACTOR_ONE)
                              .dstAlphaBlendFactor(VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA)
                              .colorWriteMask(0xf)));
      return new VertexPipeline(
          renderPass,
          layout,
          vk.create(
              VK10::vkDestroyPipeline,
              out -> vkCreateGraphicsPipelines(vk.device(), VK_NULL_HANDLE, info, null, out)));
    }
  }

  private static void stage(
      Peer vk, VkPipelineShaderStageCreateInfo stage, String resource, MemoryStack stack) {
    byte[] spirv = Glslang.compile(resource);
    ByteBuffer code = stack.malloc(Integer.BYTES, spirv.length).put(0, spirv);
    var info = VkShaderModuleCreateInfo.calloc(stack).sType$Default().pCode(code);
    long module =
        vk.create(
            VK10::vkDestroyShaderModule, out -> vkCreateShaderModule(vk.device(), info, null, out));
    stage.sType$Default().module(module).pName(stack.ASCII("main"));
  }

  /** Binding 0 has the vertices, and binding 1 the offset of each copy. */
  private static VkPipelineVertexInputStateCreateInfo vertexInput(MemoryStack stack) {
    var bindings = VkVertexInputBindingDescription.calloc(2, stack);
    bindings.get(0).set(0, IndexedMesh.VERTEX_BYTES, VK_VERTEX_INPUT_RATE_VERTEX);
    bindings.get(1).set(1, VEC3_BYTES, VK_VERTEX_INPUT_RATE_INSTANCE);
    var attributes = VkVertexInputAttributeDescription.calloc(3, stack);
    attributes.get(0).set(0, 0, VK_FORMAT_R32G32B32_SFLOAT, 0);
    attributes.get(1).set(1, 0, VK_FORMAT_R32G32B32_SFLOAT, VEC3_BYTES);
    attributes.get(2).set(2, 1, VK_FORMAT_R32G32B32_SFLOAT, 0);
    return VkPipelineVertexInputStateCreateInfo.calloc(stack)
        .sType$Default()
        .pVertexBindingDescriptions(bindings)
        .pVertexAttributeDescriptions(attributes);
  }

  /** The colours stay in the general layout, where the host reads them. The depths are dropped. */
  private static long renderPass(Peer vk, boolean hasDepth, MemoryStack stack) {
    int depthLayout = VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL;
    var attachments = VkAttachmentDescription.calloc(2, stack);
    attachments.forEach(
        each ->
            each.samples(VK_SAMPLE_COUNT_1_BIT)
                .loadOp(VK_ATTACHMENT_LOAD_OP_CLEAR)
                .stencilLoadOp(VK_ATTACHMENT_LOAD_OP_DONT_CARE)
                .stencilStoreOp(VK_ATTACHMENT_STORE_OP_DONT_CARE));
    attachments
        .get(0)
        .format(COLOR_FORMAT)
        .storeOp(VK_ATTACHMENT_STORE_OP_STORE)
        .finalLayout(VK_IMAGE_LAYOUT_GENERAL);
    attachments
        .get(1)
        .format(DEPTH_FORMAT)
        .storeOp(VK_ATTACHMENT_STORE_OP_DONT_CARE)
        .finalLayout(depthLayout);
    var subpass =
        VkSubpassDescription.calloc(1, stack)
            .colorAttachmentCount(1)
            .pColorAttachments(
                VkAttachmentReference.calloc(1, stack).layout(VK_IMAGE_LAYOUT_GENERAL))
            .pDepthStencilAttachment(
                hasDepth ? VkAttachmentReference.calloc(stack).set(1, depthLayout) : null);
    var info =
        VkRenderPassCreateInfo.calloc(stack)
            .sType$Default()
            .pAttachments(attachments.limit(hasDepth ? 2 : 1))
            .pSubpasses(subpass);
    return vk.create(
        VK10::vkDestroyRenderPass, out -> vkCreateRenderPass(vk.device(), info, null, out));
  }
}
