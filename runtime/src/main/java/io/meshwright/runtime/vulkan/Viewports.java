package io.meshwright.runtime.vulkan;

import static org.lwjgl.vulkan.VK10.vkCmdSetScissor;
import static org.lwjgl.vulkan.VK10.vkCmdSetViewport;

import io.meshwright.runtime.Viewport;
import java.util.List;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkExtent2D;
import org.lwjgl.vulkan.VkOffset2D;
import org.lwjgl.vulkan.VkRect2D;
import org.lwjgl.vulkan.VkViewport;

/**
 * The viewports of the open pass, each with a scissor of the same size: without it wide points and
 * lines would reach outside. Those that the pass has not set have an empty scissor.
 */
final class Viewports {
  private final VkViewport.Buffer viewports;
  private final VkRect2D.Buffer scissors;
  private final int capacity;

  Viewports(int capacity) {
    this.capacity = capacity;
    viewports = VkViewport.create(capacity);
    scissors = VkRect2D.create(capacity);
  }

  /** Writes to the structures' addresses, since a pass may change viewports before every draw. */
  void set(List<Viewport> given) {
    for (int i = 0; i < capacity; i++) {
      boolean used = i < given.size();
      Viewport area = given.get(used ? i : 0);
      long viewport = viewports.address(i);
      VkViewport.nx(viewport, area.x());
      VkViewport.ny(viewport, area.y());
      VkViewport.nwidth(viewport, area.width());
      VkViewport.nheight(viewport, area.height());
      VkViewport.nmaxDepth(viewport, 1);
      long offset = scissors.address(i) + VkRect2D.OFFSET;
      VkOffset2D.nx(offset, (int) area.x());
      VkOffset2D.ny(offset, (int) area.y());
      long extent = scissors.address(i) + VkRect2D.EXTENT;
      VkExtent2D.nwidth(extent, used ? (int) area.width() : 0);
      VkExtent2D.nheight(extent, used ? (int) area.height() : 0);
    }
  }

  /** Gives a command buffer the first {@code count}. */
  void record(VkCommandBuffer commands, int count) {
    vkCmdSetViewport(commands, 0, viewports.limit(count));
    vkCmdSetScissor(commands, 0, scissors.limit(count));
  }
}
