package io.meshwright.runtime.vulkan;

import static java.util.Objects.requireNonNull;
import static org.lwjgl.vulkan.VK10.VK_INDEX_TYPE_UINT16;
import static org.lwjgl.vulkan.VK10.VK_INDEX_TYPE_UINT32;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_BIND_POINT_GRAPHICS;
import static org.lwjgl.vulkan.VK10.vkCmdBindIndexBuffer;
import static org.lwjgl.vulkan.VK10.vkCmdBindPipeline;

import io.meshwright.runtime.IndexType;
import io.meshwright.runtime.Scissor;
import io.meshwright.runtime.Viewport;
import io.meshwright.runtime.driver.StageBindings;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lwjgl.vulkan.VkCommandBuffer;

/**
 * What draws use, and how much of it the command buffer already has. It records only commands that
 * are allowed inside any render pass, whoever began that.
 */
final class DrawState {
  private final Viewports viewports;
  private final Bindings bindings = new Bindings();
  private @Nullable VulkanBuffer indices;
  private int indexType;

  private long boundPipeline;

  /** The pipeline layout through which the current resources were bound, if they were. */
  private long boundResources;

  private int boundViewports;
  private boolean indicesBound;

  DrawState(Viewports viewports) {
    this.viewports = viewports;
  }

  Bindings bindings() {
    return bindings;
  }

  /** Takes a vertex stage as {@code geometry} too. */
  void setBindings(
      @Nullable StageBindings task, StageBindings geometry, @Nullable StageBindings fragment) {
    bindings.set(task, geometry, fragment);
    boundResources = VK_NULL_HANDLE;
  }

  void setFirstTasks(BufferRange range) {
    bindings.setFirstTasks(range);
    boundResources = VK_NULL_HANDLE;
  }

  void setViewports(List<Viewport> given) {
    viewports.set(given);
    boundViewports = 0;
  }

  int viewportCount() {
    return viewports.count();
  }

  void setScissors(List<Scissor> given) {
    viewports.setScissors(given);
    boundViewports = 0;
  }

  void setIndices(VulkanBuffer buffer, IndexType type) {
    buffer.require(BufferUse.INDICES);
    indices = buffer;
    indexType = type == IndexType.UINT16 ? VK_INDEX_TYPE_UINT16 : VK_INDEX_TYPE_UINT32;
    indicesBound = false;
  }

  /** Returns the indices that a draw reads, if any. */
  @Nullable VulkanBuffer indices(DrawCall call) {
    return call.isIndexed() ? requireNonNull(indices, "indices") : null;
  }

  boolean hasResourcesOf(Program program) {
    return boundResources == program.layout().handle();
  }

  /** Notes that the command buffer may have lost all its state. */
  void forget() {
    boundPipeline = VK_NULL_HANDLE;
    boundResources = VK_NULL_HANDLE;
    boundViewports = 0;
    indicesBound = false;
  }

  /** Records a draw with one of a program's pipelines, after the state that is missing. */
  void record(Recording recording, Program program, long pipeline, DrawCall call) {
    VkCommandBuffer commands = recording.commands();
    if (boundPipeline != pipeline) {
      boundPipeline = pipeline;
      vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline);
    }
    if (boundViewports < program.viewports()) {
      boundViewports = program.viewports();
      viewports.record(commands, boundViewports);
    }
    if (!hasResourcesOf(program)) {
      // Binding may throw when it has replaced some of the sets.
      boundResources = VK_NULL_HANDLE;
      program.layout().bind(recording, bindings);
      boundResources = program.layout().handle();
    }
    VulkanBuffer read = indices(call);
    if (read != null && !indicesBound) {
      vkCmdBindIndexBuffer(commands, read.handle(), read.offset(), indexType);
      indicesBound = true;
    }
    call.record(commands);
  }
}
