package io.meshwright.examples.asteroids;

import io.meshwright.dsl.FloatStorage;
import io.meshwright.dsl.Storage;
import io.meshwright.dsl.Texture2D;
import io.meshwright.dsl.math.IVec2;
import io.meshwright.dsl.math.Quat;
import io.meshwright.dsl.math.Scalars;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.examples.common.Backdrop;
import io.meshwright.examples.common.Camera;
import io.meshwright.examples.common.Film;
import io.meshwright.examples.common.Noise;
import io.meshwright.runtime.Clear;
import io.meshwright.runtime.CullMode;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.DeviceIntStorage;
import io.meshwright.runtime.DeviceStorage;
import io.meshwright.runtime.Pixels;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.RenderTarget;
import io.meshwright.runtime.Sampler;
import java.util.stream.IntStream;

/** Draws a belt of rocks. The host records two draws, and never learns what is in them. */
public final class AsteroidsLesson {
  /** The number of rocks in the full scene. */
  public static final int ROCKS = 20_000;

  /** Their detail in the full scene: 49,152 triangles each. */
  public static final int QUADS = 64;

  /** Every device takes this many commands in an indirect draw. */
  private static final int MAX_ROCKS = 65_535;

  private final Device device;
  private final Shapes shapes;
  private final Storage<Select.Rock> rocks;
  private final DeviceStorage<Select.Draw> draws;
  private final Rocks.Stone stone;

  AsteroidsLesson(Device device, int count, int quads) {
    if (count < 1 || count > MAX_ROCKS) {
      throw new IllegalArgumentException(count + " rocks; there must be 1 to " + MAX_ROCKS + ".");
    }
    this.device = device;
    shapes = Shapes.build(device, quads);
    rocks =
        device.storage(
            Select.Rock.class, IntStream.range(0, count).mapToObj(AsteroidsLesson::rock).toList());
    draws = device.storage(Select.Draw.class, count);
    stone = new Rocks.Stone(device.texture2D(Boulder.texture(256), Sampler.LINEAR));
  }

  /** Returns the picture of so many rocks, of {@code 12 * quads * quads} triangles each. */
  public static Pixels draw(Device device, int width, int height, int count, int quads) {
    RenderTarget target = device.renderTarget(width, height, Film.OPTIONS);
    new AsteroidsLesson(device, count, quads).frame(target, true);
    return target.read();
  }

  /** Draws a frame, and returns the storage in which the device counted each round's rocks. */
  DeviceIntStorage frame(RenderTarget target, boolean occlusion) {
    SelectPipeline select = SelectPipeline.create(device);
    ReducePipeline reduce = ReducePipeline.create(device);
    RocksPipeline pipeline =
        RocksPipeline.create(device, RenderState.DEFAULT.withCull(CullMode.BACK));
    SpacePipeline space = SpacePipeline.create(device, Backdrop.STATE);

    Camera camera =
        Camera.of(new Vec3(0, 3, 0), new Vec3(0, 2.4f, -20), new Vec3(0.22f, 1, 0), 40, target);
    Pyramid pyramid = new Pyramid(target.width(), target.height());
    Texture2D depth = target.depth().asTexture2D(Sampler.NEAREST);
    FloatStorage depths = device.floats(pyramid.start(pyramid.top() + 1));
    DeviceIntStorage counts = device.ints(2);
    var unpack =
        new Rocks.Unpack(draws, shapes.meshlets(), shapes.indices(), shapes.vertices(), camera);

    for (int round = 0; round < 2; round++) {

      select.dispatch(
          new Select(
              rocks, draws, counts, depths, shapes.levels(), pyramid, camera, round, occlusion),
          (rocks.length() + Select.GROUP - 1) / Select.GROUP,
          1,
          1);
      int countOffset = Integer.BYTES * round;
      device.render(
          target,
          round == 0 ? Clear.DEFAULT : Clear.NONE,
          pass ->
              pipeline
                  .bind(pass, unpack, stone)
                  .drawMeshTasksIndirectCount(
                      draws, 0, counts, countOffset, draws.length(), draws.stride()));
      for (int level = 1; round == 0 && level <= pyramid.top(); level++) {
        IVec2 groups = pyramid.size(level).add(7).div(8);
        reduce.dispatch(
            new Pyramid.Reduce(depth, depths, pyramid, level), groups.x(), groups.y(), 1);
      }
    }
    device.render(
        target,
        Clear.NONE,
        pass -> space.bind(pass, Backdrop.of(camera), new Space()).drawMeshTasks(1, 1, 1));
    return counts;
  }

  /** Scatters many small rocks and a few large ones. The first three are set before the camera. */
  private static Select.Rock rock(int id) {
    Vec3 place = Noise.random3(id, 0);
    Vec3 looks = Noise.random3(id, 1);
    float distance = 12 + 230 * Scalars.pow(place.z(), 0.75f);
    float height = 9 * (place.y() - Noise.random(id, 2)) * looks.z() - 1.5f;
    Vec4 ball =
        switch (id) {
          case 0 -> new Vec4(-4.3f, 2.3f, -10, 3);
          case 1 -> new Vec4(4.6f, -1.6f, -12, 2.3f);
          case 2 -> new Vec4(0.4f, 0.9f, -21, 1.7f);
          default ->
              new Vec4(
                  (place.x() - 0.5f) * (2 * distance + 20),
                  height,
                  -distance,
                  0.13f / Scalars.pow(looks.x() + 0.004f, 0.55f));
        };
    Quat turn = new Quat(Noise.random3(id, 3).sub(0.5f), place.y() - 0.5f).normalize();
    return new Select.Rock(
        ball.xyz(), ball.w(), turn, id % Shapes.COUNT, id == 0 ? 0.1f : looks.y() * looks.y());
  }
}
