package io.meshwright.benchmarks;

import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine.Command;

@Command(name = "speed", description = "The CPU back end against lavapipe's vertex pipeline.")
final class SpeedBenchmark implements Benchmark {
  @Override
  public void run(Settings settings, PrintWriter out) {
    race(Peer.Kind.LAVAPIPE, Row.USUAL, settings, settings.pace(1), out);
  }

  static void race(Peer.Kind kind, List<Row> usual, Settings settings, Pace pace, PrintWriter out) {
    List<Row> rows = settings.rows(usual);
    List<Scene> scenes = rows.stream().map(settings::scene).toList();
    Table table;
    try (Peer peer = new Peer(kind)) {
      table = Race.table(out, "Against the vertex pipeline of " + peer.name() + ":", kind.title);
    }
    for (int i = 0; i < rows.size(); i++) {
      Scene scene = scenes.get(i);
      try (Peer peer = new Peer(kind);
          MeshwrightRenderer ours = new MeshwrightRenderer(scene)) {
        Renderer theirs = new VertexRenderer(peer, scene);
        // Before the race, so that they are there to look at if it finds them different.
        settings.keepPicture(ours, rows.get(i) + "-meshwright");
        settings.keepPicture(theirs, rows.get(i) + "-" + kind.title);
        Race.run(ours, theirs, pace).print(table, scene.title());
      }
    }
  }
}
