package io.meshwright.benchmarks;

import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine.Command;

@Command(name = "scale", description = "Ten times the triangles, in a heap of 512 MB.")
final class ScaleBenchmark implements Benchmark {
  @Override
  public void run(Settings settings, PrintWriter out) {
    List<Row> rows = settings.rows(List.of(Row.DENSER, Row.HUGE));
    List<Alone.Result> results = Jvm.current().measure(settings, settings.pace(0.5), rows, "512m");
    Table table =
        new Table(
            out,
            "In a heap of 512 MB:",
            "Scene",
            "Frame, ms",
            "Time ratio",
            "Pixels that differ from lavapipe's");
    for (int i = 0; i < rows.size(); i++) {
      Scene scene = settings.scene(rows.get(i));
      try (Peer peer = new Peer(Peer.Kind.LAVAPIPE)) {
        Renderer theirs = new VertexRenderer(peer, scene);
        theirs.frame();
        Difference difference = Difference.of(results.get(i).picture(), theirs.picture());
        difference.requireSame();
        Timings frames = results.get(i).frames();
        table.row(
            scene.title(),
            frames.toString(),
            Table.ratio(frames.median() / results.get(0).frames().median()),
            Table.count(difference.differing()));
      }
    }
  }
}
