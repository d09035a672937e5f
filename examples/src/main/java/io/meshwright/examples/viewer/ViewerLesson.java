package io.meshwright.examples.viewer;

import io.meshwright.dsl.math.Vec3;
import io.meshwright.examples.common.Camera;
import io.meshwright.examples.model.Framing;
import io.meshwright.examples.model.Grid;
import io.meshwright.examples.model.Model;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.Pixels;
import io.meshwright.runtime.RenderTarget;
import io.meshwright.runtime.TargetOptions;

/** Draws a close-up, in which most of a model is culled. */
public final class ViewerLesson {
  private ViewerLesson() {}

  /** Returns the picture of a model. */
  public static Pixels draw(Device device, int width, int height, Model model) {
    RenderTarget target = device.renderTarget(width, height, TargetOptions.DEFAULT.withSamples(4));
    Camera camera = Camera.of(new Vec3(0.35f, 0.05f, 1.6f), new Vec3(0, -0.22f, 0), 31, target);
    Grid one = new Grid(1, Vec3.ZERO, Vec3.ZERO);
    new Viewer(device, model).draw(target, new Framing(one, camera.eye(), camera.matrix()));
    return target.read();
  }
}
