package io.meshwright.runtime.vulkan;

import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_STORAGE_BUFFER_BIT;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT;

import java.util.ArrayList;
import java.util.List;

/** Mapped memory that the host fills for one batch, and reuses when the batch has ended. */
final class HostArena {
  private static final int UNIFORM_BLOCK = 256 << 10;

  private final Allocator allocator;
  private final int usage;
  private final int blockSize;
  private final int alignment;
  private final Cleanup cleanup;
  private final List<Allocator.Block> blocks = new ArrayList<>();
  private int current;
  private int position;
  private long used;

  HostArena(Allocator allocator, int usage, int blockSize, int alignment, Cleanup cleanup) {
    this.allocator = allocator;
    this.usage = usage;
    this.blockSize = blockSize;
    this.alignment = alignment;
    this.cleanup = cleanup;
  }

  /** Returns an arena for the values that shaders read. */
  static HostArena forUniforms(Gpu gpu, Allocator allocator, Cleanup cleanup) {
    int usage = VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT | VK_BUFFER_USAGE_STORAGE_BUFFER_BIT;
    return new HostArena(allocator, usage, UNIFORM_BLOCK, gpu.limits().bufferAlignment(), cleanup);
  }

  /** Sets bytes aside and returns their offset in {@link #block}. */
  int reserve(int size) {
    while (current < blocks.size() && (long) position + size > blocks.get(current).size()) {
      current++;
      position = 0;
    }
    if (current == blocks.size()) {
      blocks.add(
          allocator.buffer(
              Math.max(size, blockSize), usage, Allocator.Placement.HOST_WRITES, cleanup));
    }
    int offset = position;
    position += (size + alignment - 1) & -alignment;
    used += position - offset;
    return offset;
  }

  /** Returns the block of the last reservation. */
  Allocator.Block block() {
    return blocks.get(current);
  }

  /** Returns the bytes reserved since the last reset. */
  long used() {
    return used;
  }

  void flush() {
    for (int i = 0; used > 0 && i <= current && i < blocks.size(); i++) {
      allocator.flush(blocks.get(i));
    }
  }

  void reset() {
    current = 0;
    position = 0;
    used = 0;
  }
}
