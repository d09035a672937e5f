package io.meshwright.runtime.emulated;

import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.driver.Counts;
import io.meshwright.runtime.driver.Driver;
import io.meshwright.runtime.driver.DriverBuffer;
import io.meshwright.runtime.driver.DriverLimits.GroupLimits;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The small buffer in which the device keeps its books: the commands of the present batch, the
 * statistics, and a report for each pipeline whose draws only the device could count. {@code
 * common.glsl} has the same layout.
 */
final class Ledger implements AutoCloseable {
  // Offsets in bytes.
  static final int SHADER_DISPATCH = 0;
  static final int INDICES_DISPATCH = 3 * Integer.BYTES;
  static final int DRAW = 6 * Integer.BYTES;
  private static final int STATISTICS = 16 * Integer.BYTES;
  private static final int REPORTS = 24 * Integer.BYTES;

  /**
   * The most workgroups of the commands and of a batch of tasks, a fault, and its three figures.
   */
  private static final int REPORT_BYTES = 6 * Integer.BYTES;

  /** If more pipelines than this draw between two reads, some share a report. */
  private static final int MAX_REPORTS = 1024;

  // The faults; each is one higher if tasks caused it rather than commands.
  private static final int NO_ROOM = 1;
  private static final int BAD_COUNTS = 3;

  private final DriverBuffer buffer;

  /** The pipelines with an unread report, each with the number of that report. */
  private final Map<EmulatedPipeline, Integer> unread = new LinkedHashMap<>();

  Ledger(Driver inner) {
    buffer = inner.createBuffer(REPORTS + MAX_REPORTS * REPORT_BYTES);
  }

  DriverBuffer buffer() {
    return buffer;
  }

  /** Returns where a pipeline's report is, in ints. The next {@link #check} reads it. */
  int report(EmulatedPipeline pipeline) {
    int number = unread.computeIfAbsent(pipeline, key -> unread.size() % MAX_REPORTS);
    return (REPORTS + number * REPORT_BYTES) / Integer.BYTES;
  }

  /**
   * Waits for the reports, if there are any, and lets their pipelines learn from them.
   *
   * @throws DeviceException if a draw since the last check has left workgroups out
   */
  void check() {
    if (unread.isEmpty()) {
      return;
    }
    ByteBuffer reports = bytes(Math.min(unread.size(), MAX_REPORTS) * REPORT_BYTES);
    buffer.read(REPORTS, reports);
    buffer.write(REPORTS, bytes(reports.capacity()));
    List<String> faults = new ArrayList<>();
    unread.forEach(
        (pipeline, number) -> {
          int[] report = new int[REPORT_BYTES / Integer.BYTES];
          reports.asIntBuffer().get(number * report.length, report);
          pipeline.saw(report[0], report[1]);
          if (report[2] != 0) {
            faults.add(describe(pipeline, report[2], report[3], report[4], report[5]));
          }
        });
    unread.clear();
    if (!faults.isEmpty()) {
      throw new DeviceException(
          "What was drawn since the last read is incomplete. " + String.join(" ", faults));
    }
  }

  private static String describe(EmulatedPipeline pipeline, int fault, int a, int b, int c) {
    boolean ofTasks = fault == NO_ROOM + 1 || fault == BAD_COUNTS + 1;
    String source = (ofTasks ? "The task shader of " : "An indirect draw of ") + pipeline.name();
    if (fault < BAD_COUNTS) {
      return String.format(
          Locale.ROOT,
          "%s launched %,d workgroups, and the emulation had made room for %,d. From now on it makes"
              + " room for more, so draw again. To be right the first time, split the draw or raise"
              + " DeviceOptions.withScratchBudget.",
          source,
          a,
          b);
    }
    GroupLimits limits = GroupLimits.PORTABLE;
    return String.format(
        Locale.ROOT,
        "%s launched (%d, %d, %d) workgroups; this device allows 0 to %,d along each axis and %,d in"
            + " all. Split the work.",
        source,
        a,
        b,
        c,
        limits.x(),
        limits.total());
  }

  void resetStatistics() {
    buffer.write(STATISTICS, bytes(3 * Long.BYTES));
  }

  /** Returns the counts since they were reset, with the given time. */
  Counts statistics(long nanoseconds) {
    ByteBuffer counts = bytes(3 * Long.BYTES);
    buffer.read(STATISTICS, counts);
    return new Counts(counts.getLong(), counts.getLong(), counts.getLong(), nanoseconds);
  }

  private static ByteBuffer bytes(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public void close() {
    buffer.close();
  }
}
