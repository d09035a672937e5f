package io.meshwright.benchmarks;

import io.meshwright.runtime.Backend;
import io.meshwright.runtime.Device;
import java.io.PrintWriter;
import picocli.CommandLine.Command;

@Command(
    name = "culling",
    description = "The CPU back end against lavapipe's mesh path, with task culling.")
final class CullingBenchmark implements Benchmark {
  @Override
  public void run(Settings settings, PrintWriter out) {
    Scene scene = settings.scene(Row.CULLED);
    try (MeshwrightRenderer theirs = new MeshwrightRenderer(Device.open(Backend.VULKAN), scene);
        MeshwrightRenderer ours = new MeshwrightRenderer(scene)) {
      Table table =
          Race.table(
              out,
              "Against the same task, mesh and fragment shaders on " + theirs.name() + ":",
              "Vulkan");
      Race.run(ours, theirs, settings.pace(0.7)).print(table, scene.title());
    }
  }
}
