package io.meshwright.benchmarks;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;

@Command(name = "jvms", description = "With and without the Vector API, on each JDK.")
final class JvmBenchmark implements Benchmark {
  @Override
  public void run(Settings settings, PrintWriter out) {
    List<Row> rows = settings.rows(Row.USUAL);
    List<String> heads = new ArrayList<>(List.of("Scene"));
    List<List<Alone.Result>> columns = new ArrayList<>();
    Pace pace = new Pace(settings.pace(1.2).warmUp(), settings.pace(0.2).time());
    for (Jvm jdk : Jvm.find(settings.jdks())) {
      for (Jvm jvm : List.of(jdk.withVectors(true), jdk.withVectors(false))) {
        heads.add(jvm.title() + ", ms");
        columns.add(jvm.measure(settings, pace, rows, "256m"));
      }
    }
    heads.add("Pixels not identical");
    Table table = new Table(out, "In a process for each column:", heads.toArray(String[]::new));
    for (int i = 0; i < rows.size(); i++) {
      List<String> cells = new ArrayList<>(List.of(settings.scene(rows.get(i)).title()));
      int[] first = columns.get(0).get(i).picture();
      long unequal = 0;
      for (List<Alone.Result> column : columns) {
        int[] picture = column.get(i).picture();
        Difference.of(first, picture).requireSame();
        unequal =
            Math.max(
                unequal,
                IntStream.range(0, first.length).filter(at -> first[at] != picture[at]).count());
        cells.add(column.get(i).frames().toString());
      }
      cells.add(Table.count(unequal));
      table.row(cells.toArray(String[]::new));
    }
  }
}
