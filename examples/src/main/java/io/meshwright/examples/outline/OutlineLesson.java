package io.meshwright.examples.outline;

import io.meshwright.dsl.FragmentInvocation;
import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.Pipeline;
import io.meshwright.dsl.Storage;
import io.meshwright.dsl.VertexInvocation;
import io.meshwright.dsl.VertexShader;
import io.meshwright.dsl.math.Mat3;
import io.meshwright.dsl.math.Scalars;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.examples.common.Camera;
import io.meshwright.examples.common.Film;
import io.meshwright.examples.model.Model;
import io.meshwright.runtime.Blend;
import io.meshwright.runtime.Clear;
import io.meshwright.runtime.CullMode;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.IndexType;
import io.meshwright.runtime.Pixels;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.RenderTarget;
import java.util.stream.IntStream;

/** Draws a dark knot, its outlines, and sparks around it: triangles, lines and points in a pass. */
public final class OutlineLesson {
  private OutlineLesson() {}

  /** The body, which hides what is behind it. Plain indexed triangles need only a vertex shader. */
  @VertexShader
  record Place(Storage<Vec3> points, Camera camera) {
    Silhouette.End main(VertexInvocation vertex) {
      Vec3 point = points.get(vertex.vertexIndex());
      return new Silhouette.End(camera.project(point), Silhouette.neon(point).mul(0.025f));
    }
  }

  @FragmentShader
  record Ink() {
    Vec4 main(Silhouette.End in) {
      return Film.expose(in.color());
    }
  }

  /** A point is a square. This makes it a soft disc. */
  @FragmentShader
  record Glow() {
    Vec4 main(Sparks.Spark in, FragmentInvocation fragment) {
      float inside = Scalars.saturate(1 - 4 * fragment.pointCoord().sub(0.5f).lengthSquared());
      return new Vec4(in.color().mul(inside * inside), 0);
    }
  }

  @Pipeline(vertex = Place.class, fragment = Ink.class)
  interface Body {}

  @Pipeline(mesh = Silhouette.class, fragment = Ink.class)
  interface Outline {}

  @Pipeline(mesh = Sparks.class, fragment = Glow.class)
  interface Particles {}

  /** Returns the picture of a model, among about so many sparks. */
  public static Pixels draw(Device device, int width, int height, Model model, int sparks) {
    RenderTarget target = device.renderTarget(width, height, Film.OPTIONS);
    BodyPipeline body = BodyPipeline.create(device, RenderState.DEFAULT.withCull(CullMode.BACK));
    OutlinePipeline outline = OutlinePipeline.create(device, RenderState.DEFAULT);
    // Light adds up in any order, so the sparks need no sorting.
    ParticlesPipeline particles =
        ParticlesPipeline.create(
            device, RenderState.DEFAULT.withBlend(Blend.ADDITIVE).withDepthWrite(false));

    var points =
        device.storage(
            Vec3.class, IntStream.range(0, model.vertexCount()).mapToObj(model::position).toList());
    var triangles = device.ints(model.indices());
    var adjacency = device.ints(Adjacency.of(model.indices()));
    Camera camera = Camera.of(new Vec3(0.6f, 0.5f, 4.2f), new Vec3(0, -0.04f, 0), 29, target);
    Mat3 tilt = Mat3.rotation(Vec3.UNIT_Z, 0.25f).mul(Mat3.rotation(Vec3.UNIT_X, 0.22f));
    device.render(
        target,
        Clear.DEFAULT.withColor(0.002f, 0.002f, 0.007f, 1),
        pass -> {
          body.bind(pass, new Place(points, camera), new Ink())
              .drawIndexed(triangles, IndexType.UINT32, triangles.length());

          particles
              .bind(pass, new Sparks(camera, tilt, Math.max(height, 360)), new Glow())
              .drawMeshTasks(sparks / Sparks.GROUP, 1, 1);
          outline
              .bind(pass, new Silhouette(points, adjacency, camera), new Ink())
              .drawMeshTasks((model.triangleCount() - 1) / Silhouette.GROUP + 1, 1, 1);
        });
    return target.read();
  }
}
