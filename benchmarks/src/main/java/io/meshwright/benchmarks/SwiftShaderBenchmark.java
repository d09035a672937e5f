package io.meshwright.benchmarks;

import java.io.PrintWriter;
import picocli.CommandLine.Command;

@Command(name = "swiftshader", description = "The CPU back end against SwiftShader.")
final class SwiftShaderBenchmark implements Benchmark {
  @Override
  public void run(Settings settings, PrintWriter out) {
    SpeedBenchmark.race(Peer.Kind.SWIFTSHADER, settings, settings.pace(0.3), out);
  }
}
