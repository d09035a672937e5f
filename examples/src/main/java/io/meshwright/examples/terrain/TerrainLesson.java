package io.meshwright.examples.terrain;

import io.meshwright.dsl.Pipeline;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.examples.common.Camera;
import io.meshwright.examples.common.Film;
import io.meshwright.examples.common.Sky;
import io.meshwright.runtime.CullMode;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.Pixels;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.RenderTarget;

/** Draws a fjord, with its triangles laid over the right of the picture. */
public final class TerrainLesson {
  private static final Sky SKY =
      new Sky(
          new Vec3(0.85f, 0.36f, -0.15f).normalize(),
          new Vec3(3, 2.1f, 1.3f),
          new Vec3(0.62f, 0.62f, 0.7f),
          new Vec3(0.08f, 0.2f, 0.5f));

  private TerrainLesson() {}

  @Pipeline(task = Divide.class, mesh = Tessellate.class, fragment = Landscape.class)
  interface Terrain {}

  /** Returns the picture of {@code side} by {@code side} patches. */
  public static Pixels draw(Device device, int width, int height, int side) {
    RenderTarget target = device.renderTarget(width, height, Film.OPTIONS);
    TerrainPipeline terrain =
        TerrainPipeline.create(device, RenderState.DEFAULT.withCull(CullMode.BACK));
    Camera camera = Camera.of(new Vec3(0, 3.6f, 0), new Vec3(0, 2.6f, -14), 44, target);
    Divide divide = new Divide(camera, side, 0.035f);
    Tessellate tessellate = new Tessellate(camera);
    int groups = (side * side + Divide.GROUP - 1) / Divide.GROUP;
    device.render(
        target,
        pass -> {
          terrain
              .bind(pass, divide, tessellate, new Landscape(SKY, camera.eye(), width))
              .drawMeshTasks(groups, 1, 1);
          SKY.draw(device, pass, camera);
        });
    return target.read();
  }
}
