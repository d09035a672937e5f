package io.meshwright.benchmarks;

import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine.Command;

@Command(name = "start", description = "The time to the first frame, in a new JVM.")
final class StartBenchmark implements Benchmark {
  @Override
  public void run(Settings settings, PrintWriter out) {
    Table table =
        new Table(
            out,
            "From opening the device to having the first picture, in a new JVM:",
            "Scene",
            "SIMD, ms",
            "Scalar, ms");
    for (Row row : settings.rows(List.of(Row.DENSE, Row.TEXTURED))) {
      Alone.Result simd = measure(settings, row, true);
      Alone.Result scalar = measure(settings, row, false);
      Difference.of(simd.picture(), scalar.picture()).requireSame();
      table.row(
          settings.scene(row).title(),
          Table.count((long) simd.first()),
          Table.count((long) scalar.first()));
    }
  }

  private static Alone.Result measure(Settings settings, Row row, boolean vectors) {
    return Jvm.current()
        .withVectors(vectors)
        .measure(settings, settings.pace(0), List.of(row), "256m")
        .get(0);
  }
}
