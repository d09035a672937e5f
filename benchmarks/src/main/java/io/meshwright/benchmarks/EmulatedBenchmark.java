package io.meshwright.benchmarks;

import io.meshwright.runtime.Backend;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.DeviceOptions;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine.Command;

@Command(
    name = "emulated",
    description = "The emulated back end against the vertex pipeline of the same driver.")
final class EmulatedBenchmark implements Benchmark {
  private static final long SMALL_BUDGET = 16 << 20;

  @Override
  public void run(Settings settings, PrintWriter out) {
    Table table =
        new Table(
            out,
            "VULKAN_EMULATED against the vertex pipeline of the same driver:",
            "Driver",
            "Scene",
            "Emulated, ms",
            "Vertex pipeline, ms",
            "Time ratio",
            "Pixels that differ");
    for (Peer.Kind kind : List.of(Peer.Kind.LAVAPIPE, Peer.Kind.SWIFTSHADER)) {
      DeviceOptions options =
          DeviceOptions.DEFAULT.withVulkanDevice(
              kind == Peer.Kind.LAVAPIPE ? "llvmpipe" : kind.title);
      for (Row row : settings.rows(List.of(Row.DENSE, Row.CULLED))) {
        Scene scene = settings.scene(row);
        try (Peer peer = new Peer(kind);
            MeshwrightRenderer ours = emulated(options, scene)) {
          settings.keepPicture(ours, row + "-emulated-" + kind.title);
          Race race = Race.run(ours, new VertexRenderer(peer, scene), settings.pace(0.5));
          requireSameInBatches(ours, options, scene);
          table.row(
              peer.name(),
              scene.title(),
              race.ours().toString(),
              race.peer().toString(),
              Table.ratio(1 / race.ratio()),
              Table.count(race.worst().differing()));
        }
      }
    }
  }

  private static MeshwrightRenderer emulated(DeviceOptions options, Scene scene) {
    return new MeshwrightRenderer(Device.open(Backend.VULKAN_EMULATED, options), scene);
  }

  private static void requireSameInBatches(Renderer usual, DeviceOptions options, Scene scene) {
    try (MeshwrightRenderer small = emulated(options.withScratchBudget(SMALL_BUDGET), scene)) {
      small.frame();
      if (!Arrays.equals(small.picture(), usual.picture())) {
        throw new BenchmarkException(
            "A scratch budget of 16 MB changes the picture of " + scene.title() + ".");
      }
    }
  }
}
