package io.meshwright.runtime.cpu;

import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.Layout;
import io.meshwright.runtime.cpu.stage.GroupId;
import io.meshwright.runtime.cpu.stage.TaskResult;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The workgroups that a run of commands or of task workgroups launches, numbered in the order that
 * they are drawn.
 */
final class Launches {
  private static final int MAX_LAUNCHES = 1024;
  private static final int PAYLOAD_BYTES = 4 << 20;

  private final TaskResult[] results;
  private final int[] drawIndices;
  private final int[] firstIds;

  /** The number of the first workgroup of each launch, and then the total. */
  private final long[] starts;

  private int count;

  /** Makes room for launches that each carry such a payload. */
  Launches(@Nullable DataType payload) {
    int bytes = payload == null ? 0 : Layout.STD430.size(payload);
    int capacity = Math.min(MAX_LAUNCHES, 1 + PAYLOAD_BYTES / Math.max(bytes, 1));
    results = new TaskResult[capacity];
    Arrays.setAll(results, i -> new TaskResult());
    drawIndices = new int[capacity];
    firstIds = new int[capacity];
    starts = new long[capacity + 1];
  }

  int capacity() {
    return results.length;
  }

  TaskResult result(int launch) {
    return results[launch];
  }

  /** Sets which draw a launch is, and where its ids along x start. Both are otherwise 0. */
  void setDraw(int launch, int drawIndex, int firstId) {
    drawIndices[launch] = drawIndex;
    firstIds[launch] = firstId;
  }

  /** Numbers the workgroups of the first {@code count} results. */
  void number(int count) {
    this.count = count;
    for (int i = 0; i < count; i++) {
      TaskResult result = results[i];
      starts[i + 1] = starts[i] + (long) result.count(0) * result.count(1) * result.count(2);
    }
  }

  long total() {
    return starts[count];
  }

  /** Makes {@code id} that of a workgroup, and returns what launched it. */
  TaskResult identify(long group, GroupId id) {
    int launch = 0;
    for (int high = count; high - launch > 1; ) {
      int middle = (launch + high) >>> 1;
      if (starts[middle] <= group) {
        launch = middle;
      } else {
        high = middle;
      }
    }
    TaskResult result = results[launch];
    id.set(group - starts[launch], result.count(0), result.count(1), result.count(2));
    id.setDraw(drawIndices[launch], firstIds[launch]);
    return result;
  }
}
