package io.meshwright.examples.grass;

import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Pipeline;
import io.meshwright.dsl.Triangles;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.examples.common.Camera;
import io.meshwright.examples.common.Film;
import io.meshwright.examples.common.Sky;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.Pixels;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.RenderTarget;

/** Draws a meadow at sunset. There is no vertex buffer: every blade is made in the draw. */
public final class GrassLesson {
  private static final Sky SKY =
      new Sky(
          new Vec3(0.3f, 0.085f, -1).normalize(),
          new Vec3(3.6f, 2.3f, 0.9f),
          new Vec3(0.75f, 0.36f, 0.2f),
          new Vec3(0.07f, 0.17f, 0.38f));

  private GrassLesson() {}

  /** The soil between the blades: a workgroup for each tile. */
  @MeshShader(workgroup = 4, maxVertices = 4, maxPrimitives = 2)
  record Soil(Meadow meadow, Camera camera, Sky sky) {
    void main(MeshInvocation mesh, Triangles<Grow.Lit> out) {
      int i = mesh.localIndex();
      Vec2 corner = meadow.corner(mesh.workgroupId().x());
      Vec3 point = Meadow.ground(corner.add(new Vec2(i & 1, i >> 1)));
      Vec3 light = sky.haze(new Vec3(0.003f, 0.008f, 0.003f), point.sub(camera.eye()), 70);
      out.setCounts(4, 2);
      out.vertex(i, new Grow.Lit(camera.project(point), light));
      if (i < 2) {
        out.triangle(i, i, i + 1, i + 2);
      }
    }
  }

  @FragmentShader
  record Expose() {
    Vec4 main(Grow.Lit in) {
      return Film.expose(in.light());
    }
  }

  @Pipeline(task = Sow.class, mesh = Grow.class, fragment = Expose.class)
  interface Grass {}

  @Pipeline(mesh = Soil.class, fragment = Expose.class)
  interface Ground {}

  /** Returns the picture of a meadow of {@code side} metres, with up to 384 blades on each tile. */
  public static Pixels draw(Device device, int width, int height, int side, int blades) {
    RenderTarget target = device.renderTarget(width, height, Film.OPTIONS);
    GrassPipeline grass = GrassPipeline.create(device, RenderState.DEFAULT);
    GroundPipeline ground = GroundPipeline.create(device, RenderState.DEFAULT);
    Camera camera = Camera.of(new Vec3(0, 1.15f, 0.5f), new Vec3(0, 0.6f, -10), 42, target);
    Meadow meadow = new Meadow(side, Math.min(blades, Meadow.MAX_BLADES), 2);
    int tiles = side * side;
    device.render(
        target,
        pass -> {
          grass
              .bind(pass, new Sow(meadow, camera), new Grow(meadow, camera, SKY), new Expose())
              .drawMeshTasks((tiles + Sow.GROUP - 1) / Sow.GROUP, 1, 1);
          ground.bind(pass, new Soil(meadow, camera, SKY), new Expose()).drawMeshTasks(tiles, 1, 1);
          SKY.draw(device, pass, camera);
        });
    return target.read();
  }
}
