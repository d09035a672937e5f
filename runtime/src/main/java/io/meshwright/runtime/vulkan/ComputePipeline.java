package io.meshwright.runtime.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_BIND_POINT_COMPUTE;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_DRAW_INDIRECT_BIT;
import static org.lwjgl.vulkan.VK10.vkCmdBindPipeline;
import static org.lwjgl.vulkan.VK10.vkCmdDispatch;
import static org.lwjgl.vulkan.VK10.vkCmdDispatchIndirect;
import static org.lwjgl.vulkan.VK10.vkCreateComputePipelines;

import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Variant;
import io.meshwright.runtime.driver.DriverPipeline;
import io.meshwright.runtime.driver.StageBindings;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkComputePipelineCreateInfo;

/** A compute shader, and its dispatches with the barriers that they need. */
final class ComputePipeline implements DriverPipeline {
  private final Timeline timeline;
  private final Hazards ownHazards;
  private final Cleanup cleanup;
  private final PipelineLayout layout;
  private final long handle;
  private final Bindings bindings = new Bindings();

  ComputePipeline(
      Context context, Reflection shader, byte[] spirv, List<Integer> constants, Cleanup cleanup) {
    this.timeline = context.timeline();
    this.ownHazards = context.hazards();
    this.cleanup = cleanup;
    Gpu gpu = context.gpu();
    FitCheck.require(gpu, List.of(shader));
    layout = new PipelineLayout(context, List.of(shader), Slot.of(shader), cleanup);
    Cleanup temporary = new Cleanup();
    try (MemoryStack stack = stackPush()) {
      var info =
          VkComputePipelineCreateInfo.calloc(1, stack).sType$Default().layout(layout.handle());
      ShaderModule.create(gpu, shader, Variant.PLAIN, spirv, constants, temporary)
          .describe(info.stage(), Map.of(), stack, temporary);
      handle =
          gpu.create(
              "a pipeline of " + shader.className(),
              cleanup,
              VK10::vkDestroyPipeline,
              out -> vkCreateComputePipelines(gpu.device(), VK_NULL_HANDLE, info, null, out));
    } finally {
      temporary.run();
    }
  }

  /** Returns whether the shader, with these values, may write to a buffer. */
  boolean writes(StageBindings values, VulkanBuffer buffer) {
    bindings.set(null, values, null);
    return layout.writes(bindings, buffer);
  }

  void dispatch(StageBindings values, int x, int y, int z) {
    vkCmdDispatch(prepare(values, null), x, y, z);
  }

  void dispatchIndirect(StageBindings values, VulkanBuffer command, int offset) {
    command.require(BufferUse.COMMANDS);
    vkCmdDispatchIndirect(prepare(values, command), command.handle(), command.offset() + offset);
  }

  private VkCommandBuffer prepare(StageBindings values, @Nullable VulkanBuffer command) {
    bindings.set(null, values, null);
    if (!layout.texturesAreReady(bindings)) {
      layout.prepareTextures(timeline.nextOutsideRenderPass().commands(), bindings);
    }
    EngineFrames.Memory frame = timeline.engineRecording();
    Recording recording = frame == null ? timeline.nextOutsideRenderPass() : frame;
    Hazards hazards = frame == null ? ownHazards : frame.hazards();
    VkCommandBuffer commands = recording.commands();
    if (layout.conflicts(hazards, bindings) || hazards.mustWaitToRead(command)) {
      hazards.barrier(commands);
    }
    vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_COMPUTE, handle);
    layout.bind(recording, bindings);
    layout.noteAccesses(hazards, bindings);
    hazards.noteRead(command, VK_PIPELINE_STAGE_DRAW_INDIRECT_BIT);
    return commands;
  }

  @Override
  public void close() {
    timeline.retire(cleanup, 0);
  }
}
