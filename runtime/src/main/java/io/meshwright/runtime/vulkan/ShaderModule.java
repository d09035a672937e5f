package io.meshwright.runtime.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.system.MemoryUtil.memAlloc;
import static org.lwjgl.system.MemoryUtil.memFree;
import static org.lwjgl.vulkan.VK10.vkCreateShaderModule;

import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.compiler.reflection.Steering;
import io.meshwright.compiler.reflection.Variant;
import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.driver.ShaderCode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkPipelineShaderStageCreateInfo;
import org.lwjgl.vulkan.VkShaderModuleCreateInfo;
import org.lwjgl.vulkan.VkSpecializationInfo;
import org.lwjgl.vulkan.VkSpecializationMapEntry;

/**
 * The code of one stage on the device.
 *
 * @param constants the shader's own specialization constants, by id
 */
record ShaderModule(Stage stage, long handle, List<Integer> constants) {
  private static final int SPIRV_MAGIC = 0x07230203;
  private static final int SPIRV_HEADER_BYTES = 20;

  /** Returns a module that lives until {@code cleanup} runs. */
  static ShaderModule create(Gpu gpu, ShaderCode shader, Variant variant, Cleanup cleanup) {
    byte[] spirv = variant == Variant.PLAIN ? shader.spirv() : shader.spirv(variant);
    return create(gpu, shader.reflection(), variant, spirv, shader.specialization(), cleanup);
  }

  /** Returns the {@link Variant#FIRST_TASK}, with its added storage at a binding. */
  static ShaderModule withFirstTasks(Gpu gpu, ShaderCode shader, int binding, Cleanup cleanup) {
    Reflection reflection = shader.reflection();
    byte[] spirv =
        Rebinding.move(
            shader.spirv(Variant.FIRST_TASK),
            Steering.SET,
            Steering.freeBinding(reflection.resources()),
            binding);
    return create(gpu, reflection, Variant.FIRST_TASK, spirv, shader.specialization(), cleanup);
  }

  static ShaderModule create(
      Gpu gpu,
      Reflection shader,
      Variant variant,
      byte[] spirv,
      List<Integer> constants,
      Cleanup cleanup) {
    if (spirv.length < SPIRV_HEADER_BYTES
        || spirv.length % 4 != 0
        || ByteBuffer.wrap(spirv).order(ByteOrder.nativeOrder()).getInt() != SPIRV_MAGIC) {
      throw new DeviceException(
          variant.spirvResource(shader.className()) + " is not SPIR-V. Rebuild the project.");
    }
    // A module can be larger than LWJGL's stack.
    ByteBuffer code = memAlloc(spirv.length);
    try (MemoryStack stack = stackPush()) {
      var info = VkShaderModuleCreateInfo.calloc(stack).sType$Default().pCode(code.put(0, spirv));
      long handle =
          gpu.create(
              "a shader module of " + shader.className(),
              cleanup,
              VK10::vkDestroyShaderModule,
              out -> vkCreateShaderModule(gpu.device(), info, null, out));
      return new ShaderModule(shader.stage(), handle, constants);
    } finally {
      memFree(code);
    }
  }

  /**
   * Describes the stage until {@code cleanup} runs.
   *
   * @param steering more constants, by id; Vulkan ignores those that the code lacks
   */
  void describe(
      VkPipelineShaderStageCreateInfo info,
      Map<Integer, Integer> steering,
      MemoryStack stack,
      Cleanup cleanup) {
    info.sType$Default().stage(Stages.shaderBit(stage)).module(handle).pName(stack.ASCII("main"));
    Map<Integer, Integer> values = new TreeMap<>(steering);
    for (int id = 0; id < constants.size(); id++) {
      values.put(id, constants.get(id));
    }
    if (values.isEmpty()) {
      return;
    }
    // Many constants would fill LWJGL's stack.
    var entries = VkSpecializationMapEntry.calloc(values.size());
    cleanup.add(entries::free);
    ByteBuffer data = memAlloc(Integer.BYTES * values.size());
    cleanup.add(() -> memFree(data));
    int index = 0;
    for (Map.Entry<Integer, Integer> value : values.entrySet()) {
      entries.get(index).set(value.getKey(), Integer.BYTES * index, Integer.BYTES);
      data.putInt(Integer.BYTES * index++, value.getValue());
    }
    info.pSpecializationInfo(VkSpecializationInfo.calloc(stack).pMapEntries(entries).pData(data));
  }
}
