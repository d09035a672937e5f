package io.meshwright.runtime.vulkan;

import static org.lwjgl.vulkan.EXTMeshShader.vkCmdDrawMeshTasksEXT;
import static org.lwjgl.vulkan.EXTMeshShader.vkCmdDrawMeshTasksIndirectCountEXT;
import static org.lwjgl.vulkan.EXTMeshShader.vkCmdDrawMeshTasksIndirectEXT;
import static org.lwjgl.vulkan.NVMeshShader.vkCmdDrawMeshTasksIndirectCountNV;
import static org.lwjgl.vulkan.NVMeshShader.vkCmdDrawMeshTasksIndirectNV;
import static org.lwjgl.vulkan.NVMeshShader.vkCmdDrawMeshTasksNV;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_DRAW_INDIRECT_BIT;
import static org.lwjgl.vulkan.VK10.vkCmdDraw;
import static org.lwjgl.vulkan.VK10.vkCmdDrawIndexed;
import static org.lwjgl.vulkan.VK10.vkCmdDrawIndexedIndirect;
import static org.lwjgl.vulkan.VK10.vkCmdDrawIndirect;

import io.meshwright.runtime.driver.CommandKind;
import org.jspecify.annotations.Nullable;
import org.lwjgl.vulkan.VkCommandBuffer;

/**
 * One draw in the form that the device takes. It is refilled for each draw, so that none allocates.
 * It needs only a command buffer that has everything else bound.
 */
final class DrawCall {
  private final boolean multiDraw;
  private CommandKind kind = CommandKind.VERTICES;

  /** The members of a direct draw's command, in the order that its kind gives them. */
  private final int[] members = new int[5];

  private @Nullable VulkanBuffer buffer;
  private long offset;
  private int drawCount;
  private int stride;
  private @Nullable VulkanBuffer count;
  private long countOffset;

  DrawCall(Gpu gpu) {
    multiDraw = gpu.has(Capability.MULTI_DRAW);
  }

  /** Makes this a direct draw. Members beyond those of the kind are ignored. */
  void direct(CommandKind newKind, int a, int b, int c, int d, int e) {
    if (kind != newKind) {
      kind = newKind;
    }
    buffer = null;
    count = null;
    members[0] = a;
    members[1] = b;
    members[2] = c;
    members[3] = d;
    members[4] = e;
  }

  /** Makes this an indirect draw. */
  void indirect(
      CommandKind newKind,
      VulkanBuffer commands,
      int newOffset,
      int newDrawCount,
      int newStride,
      @Nullable VulkanBuffer newCount,
      int newCountOffset) {
    commands.require(BufferUse.COMMANDS);
    if (newCount != null) {
      newCount.require(BufferUse.COMMANDS);
    }
    kind = newKind;
    buffer = commands;
    offset = commands.offset() + newOffset;
    drawCount = newDrawCount;
    stride = newStride;
    count = newCount;
    countOffset = newCount == null ? 0 : newCount.offset() + newCountOffset;
  }

  boolean isMesh() {
    return kind == CommandKind.MESH_TASKS || kind == CommandKind.MESH_TASKS_NV;
  }

  boolean isIndexed() {
    return kind == CommandKind.INDEXED;
  }

  /** Returns whether the commands or their count have been written since the last barrier. */
  boolean conflicts(Hazards hazards) {
    return hazards.mustWaitToRead(buffer) || hazards.mustWaitToRead(count);
  }

  void noteAccesses(Hazards hazards) {
    hazards.noteRead(buffer, VK_PIPELINE_STAGE_DRAW_INDIRECT_BIT);
    hazards.noteRead(count, VK_PIPELINE_STAGE_DRAW_INDIRECT_BIT);
  }

  void record(VkCommandBuffer commands) {
    if (buffer == null) {
      recordDirect(commands);
    } else if (count != null && kind == CommandKind.MESH_TASKS) {
      vkCmdDrawMeshTasksIndirectCountEXT(
          commands, buffer.handle(), offset, count.handle(), countOffset, drawCount, stride);
    } else if (count != null) {
      vkCmdDrawMeshTasksIndirectCountNV(
          commands, buffer.handle(), offset, count.handle(), countOffset, drawCount, stride);
    } else if (multiDraw) {
      recordIndirect(commands, buffer.handle(), offset, drawCount);
    } else {
      for (int i = 0; i < drawCount; i++) {
        recordIndirect(commands, buffer.handle(), offset + (long) i * stride, 1);
      }
    }
  }

  private void recordDirect(VkCommandBuffer commands) {
    int[] m = members;
    switch (kind) {
      case MESH_TASKS -> vkCmdDrawMeshTasksEXT(commands, m[0], m[1], m[2]);
      case MESH_TASKS_NV -> vkCmdDrawMeshTasksNV(commands, m[0], m[1]);
      case VERTICES -> vkCmdDraw(commands, m[0], m[1], m[2], m[3]);
      case INDEXED -> vkCmdDrawIndexed(commands, m[0], m[1], m[2], m[3], m[4]);
    }
  }

  private void recordIndirect(VkCommandBuffer commands, long handle, long start, int draws) {
    switch (kind) {
      case MESH_TASKS -> vkCmdDrawMeshTasksIndirectEXT(commands, handle, start, draws, stride);
      case MESH_TASKS_NV -> vkCmdDrawMeshTasksIndirectNV(commands, handle, start, draws, stride);
      case VERTICES -> vkCmdDrawIndirect(commands, handle, start, draws, stride);
      case INDEXED -> vkCmdDrawIndexedIndirect(commands, handle, start, draws, stride);
    }
  }
}
