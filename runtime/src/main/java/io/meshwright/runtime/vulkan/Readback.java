package io.meshwright.runtime.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.system.MemoryUtil.memByteBuffer;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_HOST_READ_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_TRANSFER_WRITE_BIT;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_TRANSFER_DST_BIT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_HOST_BIT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_TRANSFER_BIT;
import static org.lwjgl.vulkan.VK10.vkCmdPipelineBarrier;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkMemoryBarrier;

/** Brings what a copy wrote to the host, a bounded piece at a time. */
final class Readback {
  /** The largest piece, in bytes. It holds a 4K picture, which so takes one wait. */
  static final int PIECE = 32 << 20;

  private final Allocator allocator;
  private final Timeline timeline;
  private final Hazards hazards;
  private final Hazards.History history = new Hazards.History();
  private final Cleanup memory = new Cleanup();
  private Allocator.@Nullable Block block;

  /** Records a copy to the start of a buffer. */
  interface Copy {
    void to(VkCommandBuffer commands, long buffer);
  }

  Readback(Allocator allocator, Timeline timeline, Hazards hazards, Cleanup cleanup) {
    this.allocator = allocator;
    this.timeline = timeline;
    this.hazards = hazards;
    cleanup.add(memory);
  }

  /** Runs a copy after all earlier work, and returns its bytes. They last until the next call. */
  ByteBuffer fetch(int size, Copy copy) {
    Allocator.Block destination = reserve(size);
    VkCommandBuffer commands = timeline.nextOutsideRenderPass().commands();
    if (hazards.conflicts(history, true)) {
      hazards.barrier(commands);
    }
    copy.to(commands, destination.buffer());
    hazards.note(history, VK_PIPELINE_STAGE_TRANSFER_BIT, true);
    try (MemoryStack stack = stackPush()) {
      // A fence alone does not make the device's writes available to the host.
      var barrier =
          VkMemoryBarrier.calloc(1, stack)
              .sType$Default()
              .srcAccessMask(VK_ACCESS_TRANSFER_WRITE_BIT)
              .dstAccessMask(VK_ACCESS_HOST_READ_BIT);
      vkCmdPipelineBarrier(
          commands,
          VK_PIPELINE_STAGE_TRANSFER_BIT,
          VK_PIPELINE_STAGE_HOST_BIT,
          0,
          barrier,
          null,
          null);
    }
    timeline.finish();
    allocator.invalidate(destination);
    return memByteBuffer(destination.address(), size);
  }

  private Allocator.Block reserve(int size) {
    timeline.requireWorking();
    if (block == null || block.size() < size) {
      // Every fetch ends with a wait, so the device is done with the old block.
      block = null;
      memory.run();
      block =
          allocator.buffer(
              size, VK_BUFFER_USAGE_TRANSFER_DST_BIT, Allocator.Placement.HOST_READS, memory);
    }
    return block;
  }
}
