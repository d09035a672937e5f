package io.meshwright.runtime.vulkan;

import static org.lwjgl.system.MemoryUtil.memPutInt;

/** A storage of one int, which the host gives a new place in the batch for each value. */
final class HostInt implements BufferRange {
  private final Hazards.History history = new Hazards.History();
  private long handle;
  private int offset;

  /** Holds a value for the commands that are next recorded. */
  void set(Recording recording, int value) {
    HostArena arena = recording.uniforms();
    offset = arena.reserve(Integer.BYTES);
    handle = arena.block().buffer();
    memPutInt(arena.block().address() + offset, value);
  }

  @Override
  public long handle() {
    return handle;
  }

  @Override
  public long offset() {
    return offset;
  }

  @Override
  public int size() {
    return Integer.BYTES;
  }

  @Override
  public Hazards.History history() {
    return history;
  }
}
