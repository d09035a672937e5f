package io.meshwright.examples.demo;

import io.meshwright.runtime.Pixels;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** A picture, and how long it took to draw and read back, each of several times. */
record Frames(Pixels picture, List<Double> millis) {
  private static final int MOST_FRAMES = 30;
  private static final long BUDGET_NANOS = 1_500_000_000;

  /** Repeats a frame for a short while, since the first ones include compiling the shaders. */
  static Frames measure(Supplier<Pixels> frame) {
    List<Double> millis = new ArrayList<>();
    long deadline = System.nanoTime() + BUDGET_NANOS;
    while (true) {
      long start = System.nanoTime();
      Pixels picture = frame.get();
      long end = System.nanoTime();
      millis.add((end - start) / 1e6);
      if (millis.size() == MOST_FRAMES || end - deadline > 0) {
        return new Frames(picture, millis);
      }
    }
  }

  String describe() {
    return millis.size() == 1
        ? String.format(Locale.ROOT, "%.1f ms (one frame, warm-up included)", millis.get(0))
        : String.format(
            Locale.ROOT,
            "%.1f ms (best of %d frames; the first took %.0f ms)",
            Collections.min(millis),
            millis.size(),
            millis.get(0));
  }
}
