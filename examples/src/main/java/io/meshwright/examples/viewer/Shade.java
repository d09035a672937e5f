package io.meshwright.examples.viewer;

import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.math.Scalars;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;

/** The fragment stage: a key light with a highlight, light from the sky, and a bright rim. */
@FragmentShader
record Shade(Vec3 toLight, Vec3 toEye) {
  private static final Vec3 SUN = new Vec3(1, 0.95f, 0.85f);
  private static final Vec3 SKY = new Vec3(0.16f, 0.2f, 0.3f);
  private static final Vec3 GROUND = new Vec3(0.03f, 0.02f, 0.03f);

  Vec4 main(Expand.Surface in) {
    Vec3 normal = in.normal().normalize();
    Vec3 light = SUN.mul(facing(normal, toLight)).add(GROUND.mix(SKY, 0.5f + 0.5f * normal.y()));
    float highlight = Scalars.pow(facing(normal, toLight.add(toEye).normalize()), 60);
    float rim = 1 - facing(normal, toEye);
    Vec3 color =
        in.color().mul(light).add(SUN.mul(0.45f * highlight)).add(SKY.mul(rim * rim * rim));
    // Light adds up linearly; the root is close to the curve that a display expects.
    return new Vec4(color.sqrt(), 1);
  }

  private static float facing(Vec3 normal, Vec3 direction) {
    return Scalars.saturate(normal.dot(direction));
  }
}
