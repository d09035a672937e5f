package io.meshwright.benchmarks;

import io.meshwright.runtime.Backend;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.RenderPass;
import io.meshwright.runtime.RenderTarget;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.function.Consumer;
import picocli.CommandLine.Command;

@Command(name = "twins", description = "Generated code against its twin in GLSL, on lavapipe.")
final class TwinBenchmark implements Benchmark {
  @Override
  public void run(Settings settings, PrintWriter out) {
    try (Device device = Device.open(Backend.VULKAN)) {
      Table table =
          Race.table(out, "One shader replaced by its twin, on " + device.name() + ":", "GLSL");
      for (Twin twin : Twin.values()) {
        Renderer ours = new Drawing(device, settings, twin.prepare(device, false));
        Renderer theirs = new Drawing(device, settings, twin.prepare(device, true));
        Race.run(ours, theirs, new Pace(Duration.ZERO, settings.pace(1).time()))
            .print(table, twin.title);
        settings.keepPicture(ours, "twin-" + twin);
      }
    }
  }

  /** Both sides share a device, since two would compete for the allocator. */
  private static final class Drawing implements Renderer {
    private final Device device;
    private final RenderTarget target;
    private final Consumer<RenderPass> draws;

    Drawing(Device device, Settings settings, Consumer<RenderPass> draws) {
      this.device = device;
      this.draws = draws;
      target = device.renderTarget(settings.width(), settings.height());
    }

    @Override
    public String name() {
      return device.name();
    }

    @Override
    public void frame() {
      device.render(target, draws);
      target.read();
    }

    @Override
    public int[] picture() {
      return target.read().toArray();
    }
  }
}
