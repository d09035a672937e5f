package io.meshwright.benchmarks;

import java.io.PrintWriter;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.DoubleStream;
import picocli.CommandLine.Command;

@Command(name = "threads", description = "Two threads against one, and what a frame allocates.")
final class ThreadsBenchmark implements Benchmark {
  private static final AtomicLong SINK = new AtomicLong();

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
            "That of a plain loop",
            "Allocated, bytes");
    for (Row row : settings.rows(Row.USUAL)) {
      Scene scene = settings.scene(row);
      try (MeshwrightRenderer one = MeshwrightRenderer.onThreads(1, scene);
          MeshwrightRenderer two = MeshwrightRenderer.onThreads(2, scene)) {
        Pace pace = settings.pace(0.5);
        pace.warmUp(one::frame);
        DoubleStream.Builder plain = DoubleStream.builder();
        Race race = Race.run(two, one, pace, () -> plain.add(plainRatio()));
        table.row(
            scene.title(),
            race.peer().toString(),
            race.ours().toString(),
            Table.ratio(race.ratio()),
            Table.ratio(new Timings(plain.build().toArray()).median()),
            Table.count(Meters.allocated(two::draw)));
      }
    }
  }

  /** Returns what two threads gain on work that shares nothing. On a shared host it is not 2. */
  private static double plainRatio() {
    double alone = Timings.of(ThreadsBenchmark::spin);
    double together =
        Timings.of(
            () -> {
              CompletableFuture<Void> other = CompletableFuture.runAsync(ThreadsBenchmark::spin);
              spin();
              other.join();
            });
    return 2 * alone / together;
  }

  /** Keeps several units of a core busy for some milliseconds. */
  private static void spin() {
    long a = 1;
    long b = 2;
    long c = 3;
    long d = 4;
    for (int i = 0; i < 20_000_000; i++) {
      a += b ^ i;
      b += c ^ i;
      c += d ^ i;
      d += a ^ i;
    }
    SINK.set(a + b + c + d);
  }
}
