package io.meshwright.runtime.vulkan;

import static org.lwjgl.vulkan.VK10.nvkCmdSetScissor;
import static org.lwjgl.vulkan.VK10.nvkCmdSetViewport;

import io.meshwright.runtime.Scissor;
import io.meshwright.runtime.Viewport;
import java.util.List;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkExtent2D;
import org.lwjgl.vulkan.VkOffset2D;
import org.lwjgl.vulkan.VkRect2D;
import org.lwjgl.vulkan.VkViewport;

/**
 * The viewports and scissors of the open pass. Each scissor is cut to its viewport: wide points and
 * lines would reach outside. A viewport that the pass has not set has an empty one.
 */
final class Viewports {
  private final VkViewport.Buffer viewports;
  private final VkRect2D.Buffer rectangles;
  private final Viewport[] areas;
  private final Scissor[] scissors;
  private int count;
  private int scissorCount;

  Viewports(int capacity) {
    viewports = VkViewport.create(capacity);
    rectangles = VkRect2D.create(capacity);
    areas = new Viewport[capacity];
    scissors = new Scissor[capacity];
  }

  void set(List<Viewport> given) {
    count = given.size();
    for (int i = 0; i < count; i++) {
      areas[i] = given.get(i);
    }
  }

  void setScissors(List<Scissor> given) {
    scissorCount = Math.min(given.size(), scissors.length);
    for (int i = 0; i < scissorCount; i++) {
      scissors[i] = given.get(i);
    }
  }

  /** Returns how many viewports the pass has set. */
  int count() {
    return count;
  }

  /** Gives a command buffer the first {@code needed}, through addresses so as not to allocate. */
  void record(VkCommandBuffer commands, int needed) {
    for (int i = 0; i < needed; i++) {
      Viewport area = areas[i < count ? i : 0];
      long viewport = viewports.address0() + (long) i * VkViewport.SIZEOF;
      VkViewport.nx(viewport, area.x());
      VkViewport.ny(viewport, area.y());
      VkViewport.nwidth(viewport, area.width());
      VkViewport.nheight(viewport, area.height());
      VkViewport.nminDepth(viewport, area.minDepth());
      VkViewport.nmaxDepth(viewport, area.maxDepth());
      cut(i, area);
    }
    nvkCmdSetViewport(commands, 0, needed, viewports.address0());
    nvkCmdSetScissor(commands, 0, needed, rectangles.address0());
  }

  /** Writes the rectangle of the pixels that a viewport touches and its scissor lets through. */
  private void cut(int index, Viewport area) {
    int left = (int) area.x();
    int top = (int) Math.min(area.y(), area.y() + area.height());
    int right = (int) Math.ceil(area.x() + area.width());
    int bottom = (int) Math.ceil(Math.max(area.y(), area.y() + area.height()));
    if (index >= count) {
      right = left;
    } else if (index < scissorCount) {
      Scissor scissor = scissors[index];
      left = Math.max(left, scissor.x());
      top = Math.max(top, scissor.y());
      right = Math.min(right, scissor.x() + scissor.width());
      bottom = Math.min(bottom, scissor.y() + scissor.height());
    }
    long rectangle = rectangles.address0() + (long) index * VkRect2D.SIZEOF;
    VkOffset2D.nx(rectangle + VkRect2D.OFFSET, left);
    VkOffset2D.ny(rectangle + VkRect2D.OFFSET, top);
    VkExtent2D.nwidth(rectangle + VkRect2D.EXTENT, Math.max(0, right - left));
    VkExtent2D.nheight(rectangle + VkRect2D.EXTENT, Math.max(0, bottom - top));
  }
}
