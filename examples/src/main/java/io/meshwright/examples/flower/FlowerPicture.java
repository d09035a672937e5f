package io.meshwright.examples.flower;

import io.meshwright.dsl.math.Vec3;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.Pixels;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.RenderTarget;

/** Draws the flower. */
public final class FlowerPicture {
  private FlowerPicture() {}

  /** Returns the flower on a transparent square with sides of {@code size} pixels. */
  public static Pixels draw(Device device, int size) {
    var petal = new Flower.Petal(300);
    var paint = new Flower.Paint(new Vec3(1, 0.8f, 0.1f), new Vec3(0.8f, 0.05f, 0.5f));
    try (RenderTarget target = device.renderTarget(size, size);
        FlowerPipeline flower = FlowerPipeline.create(device, RenderState.DEFAULT)) {
      device.render(
          target, pass -> flower.bind(pass, petal, paint).drawMeshTasks(petal.petals(), 1, 1));
      return target.read();
    }
  }
}
