package io.meshwright.runtime.vulkan;

import java.util.ArrayList;
import java.util.List;

/** Mapped memory that the host fills for one batch, and reuses when the batch has ended. */
final class HostArena {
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
