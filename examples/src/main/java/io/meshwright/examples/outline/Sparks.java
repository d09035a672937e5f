package io.meshwright.examples.outline;

import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.PointSize;
import io.meshwright.dsl.Points;
import io.meshwright.dsl.Position;
import io.meshwright.dsl.math.Mat3;
import io.meshwright.dsl.math.Scalars;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.examples.common.Camera;
import io.meshwright.examples.common.Noise;

/** Particles in the arms of a spiral. Each invocation makes one point, from its number alone. */
@MeshShader(workgroup = Sparks.GROUP, maxVertices = Sparks.GROUP, maxPrimitives = Sparks.GROUP)
record Sparks(Camera camera, Mat3 tilt, float scale) {
  static final int GROUP = 64;

  record Spark(@Position Vec4 position, @PointSize float size, Vec3 color) {}

  void main(MeshInvocation mesh, Points<Spark> out) {
    int id = mesh.globalId().x();
    Vec3 place = Noise.random3(id, 0);
    Vec3 scatter = Noise.random3(id, 1).sub(Noise.random3(id, 2));
    float radius = 1.05f + 1.5f * place.x() * place.x();
    float angle = id % 3 * Scalars.TAU / 3 + 5.5f * Scalars.log(radius);
    Vec3 arm = new Vec3(Scalars.cos(angle), 0, Scalars.sin(angle)).mul(radius);
    Vec3 spread = new Vec3(0.4f, 0.12f, 0.4f).mul(0.15f + 1.3f * place.y() * place.y());
    Vec4 position = camera.project(tilt.mul(arm.add(scatter.mul(spread))));

    // A few are large. Those that would be under two pixels are dimmed instead, so none flickers.
    float size = scale * (0.008f + 0.05f * Scalars.pow(place.z(), 120)) / position.w();
    float drawn = Scalars.clamp(size, 2, 32);
    Vec3 color = new Vec3(1, 0.42f, 0.1f).mix(new Vec3(0.1f, 0.25f, 1), place.x());
    float brightness = 0.6f * Math.min(size * size / (drawn * drawn), 1);

    int i = mesh.localIndex();
    out.setCounts(GROUP, GROUP);
    out.vertex(i, new Spark(position, drawn, color.mul(brightness)));
    out.point(i, i);
  }
}
