package io.meshwright.benchmarks;

import java.util.Locale;

/**
 * How two pictures of one size differ.
 *
 * @param covered the pixels that are drawn in either
 * @param differing the pixels in which some channel is more than {@link #LEVELS} apart
 */
record Difference(int pixels, int covered, int differing) {
  static final int LEVELS = 2;

  static Difference of(int[] first, int[] second) {
    int covered = 0;
    int differing = 0;
    for (int i = 0; i < first.length; i++) {
      covered += (first[i] | second[i]) != 0 ? 1 : 0;
      differing += first[i] != second[i] && distance(first[i], second[i]) > LEVELS ? 1 : 0;
    }
    return new Difference(first.length, covered, differing);
  }

  private static int distance(int first, int second) {
    int most = 0;
    for (int shift = 0; shift < 32; shift += 8) {
      most = Math.max(most, Math.abs(((first >> shift) & 255) - ((second >> shift) & 255)));
    }
    return most;
  }

  /**
   * Throws unless at most 0.1% of all pixels differ, and at most 1% of those drawn. The second rule
   * keeps the background from excusing a wrong picture of a thin model.
   */
  void requireSame() {
    if (covered == 0) {
      throw new BenchmarkException("Both pictures are empty, so the times mean nothing.");
    } else if (differing > pixels / 1000 || differing > covered / 100) {
      throw new BenchmarkException("The pictures differ, so the times mean nothing: " + this + ".");
    }
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%,d of %,d pixels (%,d drawn) differ by more than %d levels",
        differing,
        pixels,
        covered,
        LEVELS);
  }
}
