package io.meshwright.benchmarks;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.function.IntConsumer;

/** How long to draw before timing, at least one frame, and how long to time. */
record Pace(Duration warmUp, Duration time) {
  /** The fewest frames that are timed. */
  static final int MIN_FRAMES = 5;

  // The JIT is quiet once it has worked for less than the first in the second.
  private static final long BUSY_MILLIS = 50;
  private static final long QUIET_NANOS = 800_000_000;

  /**
   * Runs rounds for the time of the warm-up, and for up to four times that while the JIT is busy.
   */
  void warmUp(Runnable round) {
    CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
    long start = System.nanoTime();
    long busy = start;
    long compiled = jit.getTotalCompilationTime();
    long now;
    do {
      round.run();
      now = System.nanoTime();
      if (jit.getTotalCompilationTime() > compiled + BUSY_MILLIS) {
        compiled = jit.getTotalCompilationTime();
        busy = now;
      }
    } while (now - start < warmUp.toNanos()
        || (now - busy < QUIET_NANOS && now - start < 4 * warmUp.toNanos()));
  }

  /** Runs rounds, giving each its number. */
  void time(IntConsumer round) {
    long start = System.nanoTime();
    for (int i = 0; i < MIN_FRAMES || System.nanoTime() - start < time.toNanos(); i++) {
      round.accept(i);
    }
  }
}
