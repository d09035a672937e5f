package io.meshwright.benchmarks;

import java.time.Duration;
import java.util.function.IntConsumer;

/** How long to draw before timing, at least one frame, and how long to time. */
record Pace(Duration warmUp, Duration time) {
  /** The fewest frames that are timed. */
  static final int MIN_FRAMES = 5;

  void warmUp(Runnable round) {
    long start = System.nanoTime();
    do {
      round.run();
    } while (System.nanoTime() - start < warmUp.toNanos());
  }

  /** Runs rounds, giving each its number. */
  void time(IntConsumer round) {
    long start = System.nanoTime();
    for (int i = 0; i < MIN_FRAMES || System.nanoTime() - start < time.toNanos(); i++) {
      round.accept(i);
    }
  }
}
