package io.meshwright.benchmarks;

import java.io.PrintWriter;
import picocli.CommandLine.Command;

@Command(name = "threads", description = "Two threads against one, and what a frame allocates.")
final class ThreadsBenchmark implements Benchmark {
  @Override
  public void run(Settings settings, PrintWriter out) {
    Table table =
        new Table(
            out,
            "Two threads against one, and what drawing a frame allocates:",
            "Scene",
            "One thread, ms",
            "Two threads, ms",
            "Speed ratio",
            "Allocated, bytes");
    for (Row row : settings.rows(Row.USUAL)) {
      Scene scene = settings.scene(row);
      try (MeshwrightRenderer one = MeshwrightRenderer.onThreads(1, scene);
          MeshwrightRenderer two = MeshwrightRenderer.onThreads(2, scene)) {
        Pace pace = settings.pace(0.5);
        pace.warmUp(one::frame);
        Race race = Race.run(two, one, pace);
        table.row(
            scene.title(),
            race.peer().toString(),
            race.ours().toString(),
            Table.ratio(race.ratio()),
            Table.count(Meters.allocated(two::draw)));
      }
    }
  }
}
