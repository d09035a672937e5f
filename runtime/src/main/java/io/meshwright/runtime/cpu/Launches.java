package io.meshwright.runtime.cpu;

import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.Layout;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.cpu.stage.GroupId;
import io.meshwright.runtime.cpu.stage.TaskResult;
import io.meshwright.runtime.driver.GroupCounts;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The mesh workgroups that a run of task workgroups launches, numbered in the order that they are
 * drawn. A draw with no task stage is a single launch.
 */
final class Launches {
  private static final int MAX_LAUNCHES = 1024;
  private static final int PAYLOAD_BYTES = 4 << 20;
  private static final GroupCounts EMITTED = GroupCounts.ofEmit(CpuDriver.LIMITS.meshGroups());

  private final String taskName;
  private final TaskResult[] results;

  /** The number of the first mesh workgroup of each launch, and then the total. */
  private final long[] starts;

  private int count;

  Launches(@Nullable Reflection task) {
    int capacity = 1;
    if (task != null) {
      DataType payload = task.payload();
      int bytes = payload == null ? 0 : Layout.STD430.size(payload);
      capacity = Math.min(MAX_LAUNCHES, 1 + PAYLOAD_BYTES / Math.max(bytes, 1));
    }
    taskName = task == null ? "" : task.className();
    results = new TaskResult[capacity];
    Arrays.setAll(results, i -> new TaskResult());
    starts = new long[capacity + 1];
  }

  int capacity() {
    return results.length;
  }

  TaskResult result(int launch) {
    return results[launch];
  }

  /** Numbers the workgroups of the first {@code count} results, and returns their total. */
  long number(int count) {
    this.count = count;
    for (int i = 0; i < count; i++) {
      TaskResult result = results[i];
      starts[i + 1] = starts[i] + (long) result.count(0) * result.count(1) * result.count(2);
    }
    return starts[count];
  }

  long start(int launch) {
    return starts[launch];
  }

  /** Returns the launch that holds a mesh workgroup. */
  int find(long group) {
    int low = 0;
    for (int high = count; high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (starts[middle] <= group) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Throws if a task workgroup has emitted more than the limits allow. */
  void check(int launch, GroupId task) {
    TaskResult result = results[launch];
    try {
      EMITTED.check(result.count(0), result.count(1), result.count(2));
    } catch (IllegalArgumentException e) {
      throw new DeviceException(
          "In workgroup (%s, %s, %s) of %s: %s"
              .formatted(task.id(0), task.id(1), task.id(2), taskName, e.getMessage()),
          e);
    }
  }
}
