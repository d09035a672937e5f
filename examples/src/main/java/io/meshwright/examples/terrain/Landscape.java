package io.meshwright.examples.terrain;

import io.meshwright.dsl.FragmentInvocation;
import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.math.Scalars;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.examples.common.Film;
import io.meshwright.examples.common.Noise;
import io.meshwright.examples.common.Sky;

/** The fragment stage, and the heights. It adds the detail that is too fine for the triangles. */
@FragmentShader
record Landscape(Sky sky, Vec3 eye, float pictureWidth) {
  static final float MAX_HEIGHT = 11;
  static final float WATER = 0.55f;

  /** Returns ridges upon ridges, in which a valley stays smooth. They part to make a fjord. */
  static float height(Vec2 at, int octaves) {
    Vec2 p = at.mul(0.085f).add(new Vec2(11.3f, 4.1f));
    float sum = 0;
    float weight = 0.55f;
    for (int i = 0; i < octaves; i++) {
      float ridge = 1 - Math.abs(2 * Noise.smooth(p) - 1);
      sum += weight * ridge * ridge;
      weight *= 0.33f + 0.2f * ridge;
      p = Noise.nextOctave(p);
    }
    float shore = Math.abs(at.x() + 2.5f * Scalars.sin(0.14f * at.y())) - 0.17f * at.y();
    return 0.85f * MAX_HEIGHT * sum * Scalars.smoothstep(0, 17, shore);
  }

  Vec4 main(Tessellate.Ground in, FragmentInvocation fragment) {
    Vec3 point = in.point();
    Vec3 ray = point.sub(eye);
    float height = height(point.xz(), 9);
    float apart = 0.002f * ray.length();
    float east = height(point.xz().add(new Vec2(apart, 0)), 9);
    float south = height(point.xz().add(new Vec2(0, apart)), 9);
    Vec3 normal = new Vec3(height - east, apart, height - south).normalize();

    float patchy = Noise.fractal(point.xz().mul(2.5f), 3);
    float green = Scalars.smoothstep(0.6f, 0.8f, normal.y() - 0.12f * height + 0.3f * patchy);
    float snow = Scalars.smoothstep(4.7f, 5.1f, height + 3 * normal.y() + patchy - 1.6f);
    Vec3 color =
        new Vec3(0.11f, 0.09f, 0.08f)
            .mix(new Vec3(0.1f, 0.2f, 0.035f).mul(0.2f + patchy), green)
            .mix(new Vec3(0.85f), snow);
    float sun = Scalars.saturate(normal.dot(sky.toSun())) * clearance(point, sky.toSun());
    Vec3 light = color.mul(sky.sun().mul(sun).add(sky.zenith().mul(0.5f + 0.7f * normal.y())));
    if (height < WATER) {
      light = light.mix(water(point, ray.normalize()), Scalars.saturate(40 * (WATER - height)));
    }
    float right = Scalars.smoothstep(0.5f, 0.8f, in.position().x() / pictureWidth);
    light = light.mix(new Vec3(1.2f, 0.85f, 0.4f), 0.5f * right * edge(in.grid(), fragment));
    return Film.expose(sky.haze(light, ray, 85));
  }

  /** Returns 1 on an edge of a triangle, and 0 from about a pixel away. */
  private static float edge(Vec2 grid, FragmentInvocation fragment) {
    Vec3 lines = new Vec3(grid, grid.x() - grid.y());
    Vec3 pixels = lines.sub(lines.rint()).abs().div(fragment.fwidth(lines).add(1e-4f));
    return Scalars.saturate(1 - 1.2f * pixels.minComponent());
  }

  private Vec3 water(Vec3 point, Vec3 ray) {
    float ripple = Noise.smooth(point.xz().mul(new Vec2(3, 14))) - 0.5f;
    Vec3 mirrored = ray.withY(0.04f * ripple - ray.y());
    Vec3 above = sky.zenith().mul(0.25f).mix(sky.light(mirrored), clearance(point, mirrored));
    return new Vec3(0.005f, 0.07f, 0.09f).mix(above, Scalars.pow(1 + ray.y(), 3));
  }

  /** Walks along a ray: 1 if it stays well above the mountains, and 0 if it meets one. */
  private static float clearance(Vec3 from, Vec3 direction) {
    float least = 1;
    for (float t = 0.4f; t < 40; t *= 1.4f) {
      Vec3 p = from.add(direction.mul(t));
      least = Math.min(least, 14 * (p.y() - height(p.xz(), 4)) / t);
    }
    return Scalars.smoothstep(0, 1, least);
  }
}
