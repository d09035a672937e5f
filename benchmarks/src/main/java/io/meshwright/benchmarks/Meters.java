package io.meshwright.benchmarks;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Counts what all of Java's threads use. The JIT's and the garbage collector's are not among them.
 */
final class Meters {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private Meters() {}

  /** Returns the median of the bytes that a few runs allocate. */
  static long allocated(Runnable work) {
    double[] bytes = new double[Pace.MIN_FRAMES];
    Arrays.setAll(bytes, i -> (double) growth(THREADS::getThreadAllocatedBytes, work));
    return (long) new Timings(bytes).median();
  }

  /** Returns the processor time of one run, in milliseconds. */
  static double processorTime(Runnable work) {
    return (double) growth(THREADS::getThreadCpuTime, work) / 1e6;
  }

  private static long growth(UnaryOperator<long[]> meter, Runnable work) {
    long[] threads = THREADS.getAllThreadIds();
    long[] before = meter.apply(threads);
    work.run();
    long[] after = meter.apply(threads);
    // A thread that has ended reads -1.
    return IntStream.range(0, threads.length)
        .mapToLong(i -> Math.max(after[i] - before[i], 0))
        .sum();
  }
}
