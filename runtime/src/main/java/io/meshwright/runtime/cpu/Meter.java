package io.meshwright.runtime.cpu;

import io.meshwright.runtime.driver.Counts;
import java.util.Arrays;

/** Counts and times a driver's work. It always counts, since that costs next to nothing. */
final class Meter {
  /** Keeps the workers' counts on cache lines of their own. */
  private static final int SPACING = 16;

  private final long[] primitives;
  private long taskInvocations;
  private long meshInvocations;
  private long startTime;

  Meter(int workers) {
    primitives = new long[(workers + 1) * SPACING];
  }

  void start() {
    Arrays.fill(primitives, 0);
    taskInvocations = 0;
    meshInvocations = 0;
    startTime = System.nanoTime();
  }

  Counts read() {
    long time = System.nanoTime() - startTime;
    return new Counts(taskInvocations, meshInvocations, Arrays.stream(primitives).sum(), time);
  }

  void countTaskInvocations(long count) {
    taskInvocations += count;
  }

  void countMeshInvocations(long count) {
    meshInvocations += count;
  }

  void countPrimitives(int worker, int count) {
    primitives[(worker + 1) * SPACING - 1] += count;
  }
}
