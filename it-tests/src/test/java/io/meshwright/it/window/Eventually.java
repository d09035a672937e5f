package io.meshwright.it.window;

import static org.assertj.core.api.Assertions.fail;

import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** Waits for what another process, or the clock, brings about. */
final class Eventually {
  private Eventually() {}

  /** Repeats a step until it returns true. The limit only keeps a failure from hanging. */
  static void until(Object what, Callable<Boolean> step) throws Exception {
    long start = System.nanoTime();
    while (!step.call()) {
      if (System.nanoTime() - start > TimeUnit.SECONDS.toNanos(60)) {
        fail("Gave up waiting for %s", what);
      }
      Thread.sleep(10);
    }
  }
}
