package io.meshwright.runtime.cpu.stage;

import org.jspecify.annotations.Nullable;

/** What a task workgroup leaves for its mesh workgroups. */
public final class TaskResult {
  private final int[] counts = new int[3];
  private @Nullable Object payload;

  /** Starts with no payload and nothing to launch. */
  public TaskResult() {}

  /** Sets how many mesh workgroups to launch. The driver checks the counts. */
  public void emit(int x, int y, int z) {
    counts[0] = x;
    counts[1] = y;
    counts[2] = z;
  }

  /** Returns the emitted count along axis 0, 1 or 2. */
  public int count(int axis) {
    return counts[axis];
  }

  /** Sets the payload, which means nothing to the driver. */
  public void setPayload(@Nullable Object payload) {
    this.payload = payload;
  }

  /**
   * Returns the payload. Until it is set, this is null or that of a finished workgroup of the same
   * pipeline, which may be used again.
   */
  public @Nullable Object payload() {
    return payload;
  }
}
