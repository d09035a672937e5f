package io.meshwright.runtime.vulkan;

import static org.lwjgl.vulkan.VK10.VK_ACCESS_INDEX_READ_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_INDIRECT_COMMAND_READ_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_SHADER_READ_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_SHADER_WRITE_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_TRANSFER_READ_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_TRANSFER_WRITE_BIT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_DRAW_INDIRECT_BIT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_TRANSFER_BIT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_VERTEX_INPUT_BIT;
import static org.lwjgl.vulkan.VK10.vkCmdPipelineBarrier;

import org.jspecify.annotations.Nullable;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkMemoryBarrier;

/**
 * Decides where buffer accesses need a barrier. A barrier covers all memory and all stages that the
 * back end uses, so it is enough to know what was touched since the last one. That holds across
 * submissions, which are all on one queue.
 */
final class Hazards {
  private static final int ALL_ACCESS =
      VK_ACCESS_TRANSFER_READ_BIT
          | VK_ACCESS_TRANSFER_WRITE_BIT
          | VK_ACCESS_SHADER_READ_BIT
          | VK_ACCESS_SHADER_WRITE_BIT
          | VK_ACCESS_INDIRECT_COMMAND_READ_BIT
          | VK_ACCESS_INDEX_READ_BIT;

  private final VkMemoryBarrier.Buffer barrier = VkMemoryBarrier.create(1).sType$Default();
  private final int allStages;
  private long epoch;
  private int pendingStages;
  private int pendingWrites;

  /** Between which barriers one buffer was last read and written. */
  static final class History {
    private long read;
    private long written;
  }

  Hazards(Gpu gpu) {
    this(gpu, 1);
  }

  /** Returns hazards that take no note of any other's accesses, for an engine's commands. */
  static Hazards apart(Gpu gpu) {
    return new Hazards(gpu, Long.MIN_VALUE);
  }

  private Hazards(Gpu gpu, long firstEpoch) {
    epoch = firstEpoch;
    allStages =
        VK_PIPELINE_STAGE_TRANSFER_BIT
            | VK_PIPELINE_STAGE_DRAW_INDIRECT_BIT
            | VK_PIPELINE_STAGE_VERTEX_INPUT_BIT
            | gpu.shaderStages();
  }

  /** Returns whether reading commands or indices, if there are any, must wait for a write. */
  boolean mustWaitToRead(@Nullable VulkanBuffer buffer) {
    return buffer != null && conflicts(buffer.history(), false);
  }

  /** Notes that a fixed stage reads commands or indices, if there are any. */
  void noteRead(@Nullable VulkanBuffer buffer, int stage) {
    if (buffer != null) {
      note(buffer.history(), stage, false);
    }
  }

  /** Returns whether an access must wait for an earlier one. */
  boolean conflicts(History buffer, boolean write) {
    return buffer.written == epoch || (write && buffer.read == epoch);
  }

  /** Notes an access at a pipeline stage. */
  void note(History buffer, int stage, boolean write) {
    pendingStages |= stage;
    if (write) {
      buffer.written = epoch;
      pendingWrites |=
          stage == VK_PIPELINE_STAGE_TRANSFER_BIT
              ? VK_ACCESS_TRANSFER_WRITE_BIT
              : VK_ACCESS_SHADER_WRITE_BIT;
    } else {
      buffer.read = epoch;
    }
  }

  /** Notes an access by a copy or a fill, after recording the barrier that it needs. */
  void transfer(VkCommandBuffer commands, History buffer, boolean write) {
    if (conflicts(buffer, write)) {
      barrier(commands);
    }
    note(buffer, VK_PIPELINE_STAGE_TRANSFER_BIT, write);
  }

  /** Returns whether anything was written since the last barrier. */
  boolean hasPendingWrites() {
    return pendingWrites != 0;
  }

  /** Orders all accesses so far before all that follow. It must be outside a render pass. */
  void barrier(VkCommandBuffer commands) {
    barrier.srcAccessMask(pendingWrites).dstAccessMask(ALL_ACCESS);
    vkCmdPipelineBarrier(commands, pendingStages, allStages, 0, barrier, null, null);
    forget();
  }

  /** Notes that something else has ordered all accesses so far. */
  void forget() {
    epoch++;
    pendingStages = 0;
    pendingWrites = 0;
  }
}
