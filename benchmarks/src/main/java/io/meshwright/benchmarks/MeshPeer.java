package io.meshwright.benchmarks;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
import static org.lwjgl.vulkan.VK10.VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;
import static org.lwjgl.vulkan.VK10.VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R8G8B8A8_UNORM;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;
import static org.lwjgl.vulkan.VK10.VK_SAMPLE_COUNT_1_BIT;
import static org.lwjgl.vulkan.VK10.VK_SHADER_STAGE_FRAGMENT_BIT;
import static org.lwjgl.vulkan.VK10.vkCreateDescriptorSetLayout;
import static org.lwjgl.vulkan.VK10.vkCreateGraphicsPipelines;
import static org.lwjgl.vulkan.VK10.vkCreatePipelineLayout;
import static org.lwjgl.vulkan.VK10.vkCreateShaderModule;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.EXTMeshShader;
import org.lwjgl.vulkan.KHRPipelineExecutableProperties;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkDescriptorSetLayoutBinding;
import org.lwjgl.vulkan.VkDescriptorSetLayoutCreateInfo;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkDeviceCreateInfo;
import org.lwjgl.vulkan.VkGraphicsPipelineCreateInfo;
import org.lwjgl.vulkan.VkPhysicalDeviceFeatures;
import org.lwjgl.vulkan.VkPhysicalDeviceMeshShaderFeaturesEXT;
import org.lwjgl.vulkan.VkPhysicalDevicePipelineExecutablePropertiesFeaturesKHR;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan13Features;
import org.lwjgl.vulkan.VkPipelineColorBlendAttachmentState;
import org.lwjgl.vulkan.VkPipelineColorBlendStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineExecutableInfoKHR;
import org.lwjgl.vulkan.VkPipelineExecutablePropertiesKHR;
import org.lwjgl.vulkan.VkPipelineExecutableStatisticKHR;
import org.lwjgl.vulkan.VkPipelineInfoKHR;
import org.lwjgl.vulkan.VkPipelineLayoutCreateInfo;
import org.lwjgl.vulkan.VkPipelineMultisampleStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineRasterizationStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineRenderingCreateInfo;
import org.lwjgl.vulkan.VkPipelineShaderStageCreateInfo;
import org.lwjgl.vulkan.VkPipelineViewportStateCreateInfo;
import org.lwjgl.vulkan.VkPushConstantRange;
import org.lwjgl.vulkan.VkRect2D;
import org.lwjgl.vulkan.VkShaderModuleCreateInfo;
import org.lwjgl.vulkan.VkViewport;

/** A mesh pipeline made with LWJGL alone, for one RGBA8 attachment and dynamic rendering. */
final class MeshPeer {
  /**
   * The bindings of a set: a uniform block, and then storages or, for the fragment stage, textures.
   */
  private static final int BINDINGS = 4;

  private static final Map<String, Integer> STAGES =
      Map.of(
          "task",
          EXTMeshShader.VK_SHADER_STAGE_TASK_BIT_EXT,
          "mesh",
          EXTMeshShader.VK_SHADER_STAGE_MESH_BIT_EXT,
          "frag",
          VK_SHADER_STAGE_FRAGMENT_BIT);

  private final Peer peer;
  final long layout;
  final long pipeline;

  /** Takes the SPIR-V of each stage, by the extension of its GLSL files. */
  MeshPeer(Peer peer, Map<String, byte[]> modules, int flags) {
    this.peer = peer;
    VkDevice device = peer.device();
    try (MemoryStack stack = stackPush()) {
      var push = VkPushConstantRange.calloc(1, stack).stageFlags(bit("mesh")).size(16);
      var layoutInfo =
          VkPipelineLayoutCreateInfo.calloc(stack)
              .sType$Default()
              .pSetLayouts(stack.longs(set("task", stack), set("mesh", stack), set("frag", stack)))
              .pPushConstantRanges(push);
      layout =
          peer.create(
              VK10::vkDestroyPipelineLayout,
              out -> vkCreatePipelineLayout(device, layoutInfo, null, out));
      var stages = VkPipelineShaderStageCreateInfo.calloc(modules.size(), stack);
      modules.forEach(
          (stage, code) -> {
            var info =
                VkShaderModuleCreateInfo.calloc(stack)
                    .sType$Default()
                    .pCode(ByteBuffer.allocateDirect(code.length).put(0, code));
            long module =
                peer.create(
                    VK10::vkDestroyShaderModule,
                    out -> vkCreateShaderModule(device, info, null, out));
            stages
                .get()
                .sType$Default()
                .stage(bit(stage))
                .module(module)
                .pName(stack.ASCII("main"));
          });
      var viewport = VkViewport.calloc(1, stack).width(1).height(1).maxDepth(1);
      var info =
          VkGraphicsPipelineCreateInfo.calloc(1, stack)
              .sType$Default()
              .pNext(
                  VkPipelineRenderingCreateInfo.calloc(stack)
                      .sType$Default()
                      .pColorAttachmentFormats(stack.ints(VK_FORMAT_R8G8B8A8_UNORM)))
              .flags(flags)
              .layout(layout)
              .pStages(stages.flip())
              .pViewportState(
                  VkPipelineViewportStateCreateInfo.calloc(stack)
                      .sType$Default()
                      .pViewports(viewport)
                      .pScissors(VkRect2D.calloc(1, stack)))
              .pRasterizationState(
                  VkPipelineRasterizationStateCreateInfo.calloc(stack).sType$Default().lineWidth(1))
              .pMultisampleState(
                  VkPipelineMultisampleStateCreateInfo.calloc(stack)
                      .sType$Default()
                      .rasterizationSamples(VK_SAMPLE_COUNT_1_BIT))
              .pColorBlendState(
                  VkPipelineColorBlendStateCreateInfo.calloc(stack)
                      .sType$Default()
                      .pAttachments(
                          VkPipelineColorBlendAttachmentState.calloc(1, stack)
                              .colorWriteMask(0xF)));
      pipeline =
          peer.create(
              VK10::vkDestroyPipeline,
              out -> vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, info, null, out));
    }
  }

  /** Asks for mesh shaders and dynamic rendering, and robust buffers as Meshwright does. */
  static void enable(VkDeviceCreateInfo info, boolean statistics, MemoryStack stack) {
    info.pEnabledFeatures(VkPhysicalDeviceFeatures.calloc(stack).robustBufferAccess(true))
        .pNext(
            VkPhysicalDeviceMeshShaderFeaturesEXT.calloc(stack)
                .sType$Default()
                .taskShader(true)
                .meshShader(true))
        .pNext(
            VkPhysicalDeviceVulkan13Features.calloc(stack).sType$Default().dynamicRendering(true));
    PointerBuffer extensions =
        stack.mallocPointer(2).put(stack.ASCII(EXTMeshShader.VK_EXT_MESH_SHADER_EXTENSION_NAME));
    if (statistics) {
      extensions.put(
          stack.ASCII(
              KHRPipelineExecutableProperties
                  .VK_KHR_PIPELINE_EXECUTABLE_PROPERTIES_EXTENSION_NAME));
      info.pNext(
          VkPhysicalDevicePipelineExecutablePropertiesFeaturesKHR.calloc(stack)
              .sType$Default()
              .pipelineExecutableInfo(true));
    }
    info.ppEnabledExtensionNames(extensions.flip());
  }

  static int bit(String stage) {
    return Objects.requireNonNull(STAGES.get(stage));
  }

  private long set(String stage, MemoryStack stack) {
    int resource =
        stage.equals("frag")
            ? VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER
            : VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;
    var bindings = VkDescriptorSetLayoutBinding.calloc(BINDINGS, stack);
    for (int i = 0; i < BINDINGS; i++) {
      bindings
          .get(i)
          .binding(i)
          .descriptorType(i == 0 ? VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER : resource)
          .descriptorCount(1)
          .stageFlags(bit(stage));
    }
    var info = VkDescriptorSetLayoutCreateInfo.calloc(stack).sType$Default().pBindings(bindings);
    return peer.create(
        VK10::vkDestroyDescriptorSetLayout,
        out -> vkCreateDescriptorSetLayout(peer.device(), info, null, out));
  }

  /** Returns what the driver's compiler says of a stage, if the pipeline was made to capture it. */
  Map<String, Long> statistics(String stage) {
    VkDevice device = peer.device();
    Map<String, Long> statistics = new LinkedHashMap<>();
    try (MemoryStack stack = stackPush()) {
      var info = VkPipelineInfoKHR.calloc(stack).sType$Default().pipeline(pipeline);
      IntBuffer count = stack.callocInt(1);
      Peer.check(
          KHRPipelineExecutableProperties.vkGetPipelineExecutablePropertiesKHR(
              device, info, count, null));
      var executables = VkPipelineExecutablePropertiesKHR.calloc(count.get(0), stack);
      executables.forEach(VkPipelineExecutablePropertiesKHR::sType$Default);
      Peer.check(
          KHRPipelineExecutableProperties.vkGetPipelineExecutablePropertiesKHR(
              device, info, count, executables));
      int index =
          IntStream.range(0, count.get(0))
              .filter(i -> executables.get(i).stages() == bit(stage))
              .findFirst()
              .orElseThrow();
      var executable =
          VkPipelineExecutableInfoKHR.calloc(stack)
              .sType$Default()
              .pipeline(pipeline)
              .executableIndex(index);
      Peer.check(
          KHRPipelineExecutableProperties.vkGetPipelineExecutableStatisticsKHR(
              device, executable, count, null));
      var values = VkPipelineExecutableStatisticKHR.calloc(count.get(0), stack);
      values.forEach(VkPipelineExecutableStatisticKHR::sType$Default);
      Peer.check(
          KHRPipelineExecutableProperties.vkGetPipelineExecutableStatisticsKHR(
              device, executable, count, values));
      values.forEach(value -> statistics.put(value.nameString(), value.value().u64()));
    }
    return statistics;
  }
}
