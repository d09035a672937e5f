package io.meshwright.runtime.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.system.MemoryUtil.memAlloc;
import static org.lwjgl.system.MemoryUtil.memFree;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;
import static org.lwjgl.vulkan.VK10.vkCreateGraphicsPipelines;
import static org.lwjgl.vulkan.VK10.vkCreateShaderModule;

import io.meshwright.compiler.reflection.Feature;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.driver.DriverPipeline;
import io.meshwright.runtime.driver.ShaderCode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkGraphicsPipelineCreateInfo;
import org.lwjgl.vulkan.VkPipelineShaderStageCreateInfo;
import org.lwjgl.vulkan.VkShaderModuleCreateInfo;
import org.lwjgl.vulkan.VkSpecializationInfo;
import org.lwjgl.vulkan.VkSpecializationMapEntry;

/** A graphics pipeline with its layout, for targets with as many colours as its shader writes. */
final class VulkanPipeline implements DriverPipeline {
  private static final int SPIRV_MAGIC = 0x07230203;
  private static final int SPIRV_HEADER_BYTES = 20;

  private final Timeline timeline;
  private final Cleanup cleanup;
  private final PipelineLayout layout;
  private final int viewports;
  private final long handle;

  VulkanPipeline(Context context, List<ShaderCode> shaders, RenderState state, Cleanup cleanup) {
    this.timeline = context.timeline();
    this.cleanup = cleanup;
    Gpu gpu = context.gpu();
    List<Reflection> reflections = shaders.stream().map(ShaderCode::reflection).toList();
    FitCheck.require(gpu, reflections);
    layout = new PipelineLayout(context, reflections, cleanup);
    int colors = reflections.stream().mapToInt(FitCheck::colors).sum();
    boolean picksViewport =
        reflections.stream().anyMatch(shader -> shader.features().contains(Feature.MULTI_VIEWPORT));
    viewports = picksViewport ? gpu.limits().images().maxViewports() : 1;

    Cleanup temporary = new Cleanup();
    try (MemoryStack stack = stackPush()) {
      var stages = VkPipelineShaderStageCreateInfo.calloc(shaders.size(), stack);
      for (int i = 0; i < shaders.size(); i++) {
        stages
            .get(i)
            .sType$Default()
            .stage(Stages.shaderBit(reflections.get(i).stage()))
            .module(createModule(gpu, shaders.get(i), temporary))
            .pSpecializationInfo(specialization(shaders.get(i).specialization(), temporary))
            .pName(stack.ASCII("main"));
      }
      var info =
          VkGraphicsPipelineCreateInfo.calloc(1, stack)
              .sType$Default()
              .pStages(stages)
              .layout(layout.handle())
              .renderPass(context.renderPasses().of(colors).clearing());
      FixedFunction.describe(info.get(0), state, colors, viewports, stack);
      handle =
          gpu.create(
              "a pipeline of " + FitCheck.names(reflections),
              cleanup,
              VK10::vkDestroyPipeline,
              out -> vkCreateGraphicsPipelines(gpu.device(), VK_NULL_HANDLE, info, null, out));
    } finally {
      temporary.run();
    }
  }

  /** Describes constants of four bytes each, off LWJGL's stack, which many of them would fill. */
  private static @Nullable VkSpecializationInfo specialization(
      List<Integer> values, Cleanup cleanup) {
    if (values.isEmpty()) {
      return null;
    }
    var info = VkSpecializationInfo.calloc();
    cleanup.add(info::free);
    var entries = VkSpecializationMapEntry.calloc(values.size());
    cleanup.add(entries::free);
    ByteBuffer data = memAlloc(Integer.BYTES * values.size());
    cleanup.add(() -> memFree(data));
    for (int id = 0; id < values.size(); id++) {
      entries.get(id).set(id, Integer.BYTES * id, Integer.BYTES);
      data.putInt(Integer.BYTES * id, values.get(id));
    }
    return info.pMapEntries(entries).pData(data);
  }

  private static long createModule(Gpu gpu, ShaderCode shader, Cleanup cleanup) {
    String name = shader.reflection().className();
    byte[] spirv = shader.spirv();
    if (spirv.length < SPIRV_HEADER_BYTES
        || spirv.length % 4 != 0
        || ByteBuffer.wrap(spirv).order(ByteOrder.nativeOrder()).getInt() != SPIRV_MAGIC) {
      throw new DeviceException(
          Reflection.spirvResource(name) + " is not SPIR-V. Rebuild the project.");
    }
    // A module can be larger than LWJGL's stack.
    ByteBuffer code = memAlloc(spirv.length);
    try (MemoryStack stack = stackPush()) {
      var info = VkShaderModuleCreateInfo.calloc(stack).sType$Default().pCode(code.put(0, spirv));
      return gpu.create(
          "a shader module of " + name,
          cleanup,
          VK10::vkDestroyShaderModule,
          out -> vkCreateShaderModule(gpu.device(), info, null, out));
    } finally {
      memFree(code);
    }
  }

  long handle() {
    return handle;
  }

  /** Returns how many viewports must be set before a draw. */
  int viewports() {
    return viewports;
  }

  PipelineLayout layout() {
    return layout;
  }

  @Override
  public void close() {
    timeline.retire(cleanup, 0);
  }
}
