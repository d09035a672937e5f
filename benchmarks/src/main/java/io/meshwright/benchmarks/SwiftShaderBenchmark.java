package io.meshwright.benchmarks;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;

@Command(name = "swiftshader", description = "The CPU back end against SwiftShader.")
final class SwiftShaderBenchmark implements Benchmark {
  @Override
  public void run(Settings settings, PrintWriter out) {
    // With triangles far smaller than a pixel, its picture is too unlike ours and lavapipe's.
    List<Row> rows = new ArrayList<>(Row.USUAL);
    rows.remove(Row.DENSER);
    if (!settings.hasModels()) {
      rows.remove(Row.DENSE);
    }
    SpeedBenchmark.race(Peer.Kind.SWIFTSHADER, rows, settings, settings.pace(0.7), out);
  }
}
