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
import io.meshwright.runtime.driver.ImageLimits;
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

/**
 * Graphics pipelines with their layout. Vulkan ties a pipeline to a number of colour attachments,
 * so one is made for those that the shader writes, and any other when a target first needs it.
 */
final class VulkanPipeline implements DriverPipeline {
  private static final int SPIRV_MAGIC = 0x07230203;
  private static final int SPIRV_HEADER_BYTES = 20;

  private final Context context;
  private final List<ShaderCode> shaders;
  private final List<Reflection> reflections;
  private final RenderState state;
  private final Cleanup cleanup;
  private final PipelineLayout layout;
  private final int written;
  private final int viewports;

  /** By the number of colour attachments. */
  private final long[] handles;

  VulkanPipeline(Context context, List<ShaderCode> shaders, RenderState state, Cleanup cleanup) {
    this.context = context;
    this.shaders = shaders;
    this.state = state;
    this.cleanup = cleanup;
    reflections = shaders.stream().map(ShaderCode::reflection).toList();
    FitCheck.require(context.gpu(), reflections);
    layout = new PipelineLayout(context, reflections, cleanup);
    written = reflections.stream().mapToInt(FitCheck::colors).sum();
    ImageLimits limits = context.gpu().limits().images();
    boolean picksViewport =
        reflections.stream().anyMatch(shader -> shader.features().contains(Feature.MULTI_VIEWPORT));
    viewports = picksViewport ? limits.maxViewports() : 1;
    handles = new long[limits.maxColors() + 1];
    handles[written] = create(written);
  }

  private long create(int colors) {
    Gpu gpu = context.gpu();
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
      FixedFunction.describe(info.get(0), state, colors, written, viewports, stack);
      return gpu.create(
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

  /** Returns the pipeline for targets with so many colour attachments. */
  long handle(int colors) {
    if (handles[colors] == VK_NULL_HANDLE) {
      handles[colors] = create(colors);
    }
    return handles[colors];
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
    context.timeline().retire(cleanup, 0);
  }
}
