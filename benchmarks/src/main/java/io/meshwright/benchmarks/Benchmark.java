package io.meshwright.benchmarks;

import java.io.PrintWriter;

/** A command of bin/bench: a class with picocli's {@code @Command}, listed in {@link Bench}. */
interface Benchmark {
  /**
   * Measures, and prints its {@link Table}s.
   *
   * @throws BenchmarkException if it cannot measure, or if a result is wrong
   */
  void run(Settings settings, PrintWriter out);
}
