package io.meshwright.runtime.vulkan;

import static org.lwjgl.system.MemoryUtil.memAddress;
import static org.lwjgl.system.MemoryUtil.memAddress0;
import static org.lwjgl.system.MemoryUtil.memCopy;
import static org.lwjgl.vulkan.VK10.nvkCmdPushConstants;
import static org.lwjgl.vulkan.VK10.vkCmdPushConstants;

import io.meshwright.compiler.layout.Layout;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Resources;
import io.meshwright.compiler.reflection.Stage;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lwjgl.BufferUtils;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkPushConstantRange;

/**
 * The push constants of all stages, as one range. Vulkan pushes whole words, and a stage's block
 * need not start or end on one.
 */
final class PushRange {
  private final Part[] parts;
  private final int stageBits;
  private final int start;
  private final ByteBuffer bytes;

  private record Part(Stage stage, int offset, int size) {}

  PushRange(List<Reflection> shaders) {
    List<Part> found = new ArrayList<>();
    int bits = 0;
    for (Reflection shader : shaders) {
      Resources.PushBlock push = shader.resources().push();
      if (push != null) {
        found.add(new Part(shader.stage(), push.offset(), Layout.STD430.size(push.type())));
        bits |= Stages.shaderBit(shader.stage());
      }
    }
    parts = found.toArray(new Part[0]);
    stageBits = bits;
    start = found.stream().mapToInt(Part::offset).min().orElse(0) & -4;
    int end = found.stream().mapToInt(part -> part.offset() + part.size()).max().orElse(0);
    bytes = BufferUtils.createByteBuffer(((end + 3) & -4) - start);
  }

  /** Returns the ranges of the pipeline layout. */
  VkPushConstantRange.@Nullable Buffer describe(MemoryStack stack) {
    return parts.length == 0
        ? null
        : VkPushConstantRange.calloc(1, stack)
            .stageFlags(stageBits)
            .offset(start)
            .size(bytes.capacity());
  }

  void push(VkCommandBuffer commands, long pipelineLayout, Bindings bindings) {
    if (parts.length == 1 && parts[0].size() == bytes.capacity()) {
      long block = memAddress0(bindings.of(parts[0].stage()).push());
      nvkCmdPushConstants(commands, pipelineLayout, stageBits, start, parts[0].size(), block);
      return;
    }
    for (Part part : parts) {
      memCopy(
          memAddress0(bindings.of(part.stage()).push()),
          memAddress(bytes) + part.offset() - start,
          part.size());
    }
    if (parts.length > 0) {
      vkCmdPushConstants(commands, pipelineLayout, stageBits, start, bytes);
    }
  }
}
