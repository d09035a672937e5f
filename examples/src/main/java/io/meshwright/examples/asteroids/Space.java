package io.meshwright.examples.asteroids;

import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.Pipeline;
import io.meshwright.dsl.math.Scalars;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.examples.common.Backdrop;
import io.meshwright.examples.common.Film;
import io.meshwright.examples.common.Noise;

/** The backdrop: stars, a gas giant, and the dust of the belt. */
@Pipeline(mesh = Backdrop.class, fragment = Space.class)
@FragmentShader
record Space() {
  static final Vec3 TO_SUN = new Vec3(0.88f, 0.42f, -0.12f).normalize();
  static final Vec3 SUN = new Vec3(2.4f, 2.1f, 1.7f);
  static final Vec3 DUST = new Vec3(0.05f, 0.075f, 0.13f);

  private static final Vec3 PLANET = new Vec3(0.2f, 0.03f, -1).normalize();
  private static final float RADIUS = 0.27f;

  Vec4 main(Backdrop.Ray in) {
    Vec3 ray = in.direction().normalize();
    Vec2 sky = ray.xy().mul(130);
    Vec3 star = Noise.random3((int) Scalars.floor(sky.x()), (int) Scalars.floor(sky.y()));
    float offStar = sky.fract().distance(star.xy().mul(0.6f).add(0.2f));
    Vec3 light = new Vec3(Scalars.pow(star.z(), 40) * Scalars.saturate(1 - 5 * offStar));

    Vec3 offset = ray.mul(ray.dot(PLANET)).sub(PLANET).div(RADIUS);
    Vec3 normal = offset.sub(ray.mul(Scalars.sqrt(Math.max(1 - offset.lengthSquared(), 0))));
    float swirl = Noise.fractal(normal.xy().mul(new Vec2(5, 14)), 4);
    float band = Noise.fractal(new Vec2(0.5f, 9 * normal.y() + 0.6f * swirl), 4);
    Vec3 clouds =
        new Vec3(0.55f, 0.13f, 0.04f)
            .mix(new Vec3(0.9f, 0.66f, 0.4f), Scalars.smoothstep(0.3f, 0.65f, band));
    float day = Scalars.smoothstep(-0.1f, 1.1f, normal.dot(TO_SUN));
    float outside = offset.length() - 1;
    light = light.mix(clouds.mul(SUN).mul(0.7f * day), Scalars.saturate(-200 * outside));
    light = light.add(new Vec3(0.3f, 0.4f, 0.7f).mul(day * Scalars.exp(-45 * Math.abs(outside))));
    float belt = Scalars.exp(-13 * Math.abs(ray.y() + 0.03f));
    return Film.expose(light.mix(DUST, belt).add(DUST.mul(0.03f)));
  }
}
