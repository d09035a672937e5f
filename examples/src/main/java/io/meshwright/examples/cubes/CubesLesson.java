package io.meshwright.examples.cubes;

import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.Pipeline;
import io.meshwright.dsl.math.IVec3;
import io.meshwright.dsl.math.Scalars;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.examples.common.Camera;
import io.meshwright.examples.common.Film;
import io.meshwright.runtime.Clear;
import io.meshwright.runtime.CullMode;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.Pixels;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.RenderTarget;

/** Draws the surface of a field. Its triangles are never stored. */
public final class CubesLesson {
  private CubesLesson() {}

  /** Glaze, in a colour for each side of the sheet, with a pale rim. */
  @FragmentShader
  record Glaze(Vec3 eye, Vec3 toLight) {
    Vec4 main(March.Surface in) {
      Vec3 normal = in.normal().normalize();
      Vec3 toEye = eye.sub(in.point()).normalize();
      float depth = -Field.ring(in.point());
      float side = Scalars.smoothstep(-0.1f, 0.1f, Field.gyroid(in.point()));
      Vec3 glaze = new Vec3(0.01f, 0.36f, 0.5f).mix(new Vec3(0.95f, 0.16f, 0.03f), side);
      Vec3 color = new Vec3(1, 0.85f, 0.6f).mix(glaze, Scalars.smoothstep(0.006f, 0.014f, depth));

      // The field also gives shadows: see how near the surface comes to the way to the light.
      float lit = 1;
      for (int step = 1; step <= 12; step++) {
        Vec3 p = in.point().add(normal.mul(0.03f)).add(toLight.mul(0.026f * step));
        lit *= 1 - 0.5f * Scalars.smoothstep(0.02f, -0.025f, Field.at(p));
      }
      float diffuse = lit * Scalars.saturate(normal.dot(toLight));
      float ambient = Scalars.exp(-6 * depth) * (0.34f + 0.2f * normal.y());
      float gloss = Scalars.pow(Scalars.saturate(normal.dot(toLight.add(toEye).normalize())), 70);
      return Film.expose(color.mul(1.3f * diffuse + ambient).add(lit * gloss));
    }
  }

  @Pipeline(task = Skip.class, mesh = March.class, fragment = Glaze.class)
  interface Cubes {}

  /** Returns the picture, with so many cells across the shape. */
  public static Pixels draw(Device device, int width, int height, int cells) {
    RenderTarget target = device.renderTarget(width, height, Film.OPTIONS);
    CubesPipeline cubes = CubesPipeline.create(device, RenderState.DEFAULT.withCull(CullMode.BACK));
    Camera camera = Camera.of(new Vec3(0.9f, 2.3f, 3.1f), new Vec3(0, -0.24f, 0), 35, target);
    float cell = 2 * Field.EXTENT.x() / cells;
    March march = new March(device.ints(Cases.table()), cell, camera);
    Glaze glaze = new Glaze(camera.eye(), new Vec3(-0.45f, 0.8f, 0.5f).normalize());
    IVec3 groups = Field.EXTENT.mul(2 / (cell * March.CELLS * Skip.SIDE)).ceil().toInt();
    device.render(
        target,
        Clear.DEFAULT.withColor(0.005f, 0.006f, 0.012f, 1),
        pass ->
            cubes
                .bind(pass, new Skip(cell), march, glaze)
                .drawMeshTasks(groups.x(), groups.y(), groups.z()));
    return target.read();
  }
}
