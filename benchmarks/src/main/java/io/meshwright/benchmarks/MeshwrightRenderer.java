package io.meshwright.benchmarks;

import io.meshwright.runtime.Backend;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.DeviceOptions;
import io.meshwright.runtime.RenderPass;
import io.meshwright.runtime.RenderTarget;
import java.util.function.Consumer;

/** Draws a scene with Java shaders, through the public API, on a device of its own. */
final class MeshwrightRenderer implements Renderer, AutoCloseable {
  private final Device device;
  private final RenderTarget target;
  private final Consumer<RenderPass> draws;
  private final int[] picture;

  /** Draws on the CPU, with a thread for each core. */
  MeshwrightRenderer(Scene scene) {
    this(Device.open(Backend.CPU), scene);
  }

  /** Takes over {@code device}. */
  MeshwrightRenderer(Device device, Scene scene) {
    this.device = device;
    target = device.renderTarget(scene.width(), scene.height());
    draws = scene.prepare(device);
    picture = new int[scene.width() * scene.height()];
  }

  static MeshwrightRenderer onThreads(int threads, Scene scene) {
    return new MeshwrightRenderer(
        Device.open(Backend.CPU, DeviceOptions.DEFAULT.withThreads(threads)), scene);
  }

  @Override
  public String name() {
    return device.name();
  }

  /** Draws a frame, and leaves it in the target. */
  void draw() {
    device.render(target, draws);
  }

  @Override
  public void frame() {
    draw();
    target.read(0, 0, picture);
  }

  @Override
  public int[] picture() {
    return picture.clone();
  }

  @Override
  public void close() {
    device.close();
  }
}
