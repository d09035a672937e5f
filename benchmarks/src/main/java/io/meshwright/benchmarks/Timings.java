package io.meshwright.benchmarks;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/** Frame times in milliseconds. */
final class Timings {
  private final double[] sorted;

  Timings(double... milliseconds) {
    sorted = milliseconds.clone();
    Arrays.sort(sorted);
  }

  /** Returns the time that this share of the frames stays within, interpolated between frames. */
  double quantile(double share) {
    double position = share * (sorted.length - 1);
    int below = (int) position;
    int above = Math.min(below + 1, sorted.length - 1);
    return sorted[below] + (position - below) * (sorted[above] - sorted[below]);
  }

  double median() {
    return quantile(0.5);
  }

  double[] toArray() {
    return sorted.clone();
  }

  /** Returns the milliseconds that some work takes. */
  static double of(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (double) (System.nanoTime() - start) / 1e6;
  }

  /** Returns the median, and the quartiles in brackets. */
  @Override
  public String toString() {
    return String.format(
        Locale.ROOT, "%.1f (%.1f to %.1f)", median(), quantile(0.25), quantile(0.75));
  }

  /** Returns the median over the rounds of one side's time divided by the other's. */
  static double ratio(double[] first, double[] second) {
    return new Timings(
            IntStream.range(0, first.length).mapToDouble(i -> first[i] / second[i]).toArray())
        .median();
  }
}
