package io.meshwright.examples.common;

import io.meshwright.dsl.math.Scalars;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.RenderPass;

/**
 * The light of an outdoor scene.
 *
 * @param toSun the unit direction of the sun
 * @param sun the sun's light
 * @param horizon the sky's light at the horizon
 * @param zenith the sky's light overhead
 */
public record Sky(Vec3 toSun, Vec3 sun, Vec3 horizon, Vec3 zenith) {
  /** Returns the light of clear air in a unit direction. */
  public Vec3 air(Vec3 direction) {
    float up = 1 - Scalars.exp(-5.5f * Math.max(direction.y(), 0));
    float offSun = 1 - direction.dot(toSun);
    float glow = 0.16f * Scalars.exp(-12 * offSun) + 0.35f * Scalars.exp(-160 * offSun);
    return horizon.mix(zenith, up).add(sun.mul(glow));
  }

  /** Returns the light in a unit direction, with the sun's disc and a layer of cloud. */
  public Vec3 light(Vec3 direction) {
    float height = Math.max(direction.y(), 0);
    Vec2 overhead = direction.xz().div(height + 0.12f).mul(new Vec2(0.8f, 1.5f));
    float cloud = Scalars.smoothstep(0.48f, 0.75f, Noise.fractal(overhead, 5));
    float disc = Scalars.smoothstep(0.9995f, 0.9998f, direction.dot(toSun));
    Vec3 lit = air(direction.withY(0).normalize()).add(sun.mul(0.08f));
    return air(direction).add(sun.mul(2 * disc)).mix(lit, cloud * Scalars.saturate(6 * height));
  }

  /** Returns how a colour looks from {@code offset} away, in haze that shows at {@code range}. */
  public Vec3 haze(Vec3 color, Vec3 offset, float range) {
    float clear = Scalars.exp(-offset.lengthSquared() / (range * range));
    return air(offset.normalize()).mix(color, clear);
  }

  /** Paints this sky wherever the pass has drawn nothing. */
  public void draw(Device device, RenderPass pass, Camera camera) {
    HeavensPipeline.create(device, Backdrop.STATE)
        .bind(pass, Backdrop.of(camera), new Heavens(this))
        .drawMeshTasks(1, 1, 1);
  }
}
