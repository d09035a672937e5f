package io.meshwright.runtime;

import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.runtime.cpu.texture.Sampling;
import io.meshwright.runtime.driver.BoundTexture;

/** The CPU's sampler in the types of shaders, whose own code the reference back end runs. */
final class HostSampling {
  private HostSampling() {}

  static Vec4 lod(BoundTexture texture, Vec2 uv, int layer, float lod) {
    float[] out = new float[4];
    Sampling.lod(texture, uv.x(), uv.y(), (float) layer, lod, out);
    return color(out);
  }

  static Vec4 grad(BoundTexture texture, Vec2 uv, int layer, Vec2 ddx, Vec2 ddy) {
    float[] out = new float[4];
    Sampling.grad(texture, uv.x(), uv.y(), (float) layer, ddx.x(), ddx.y(), ddy.x(), ddy.y(), out);
    return color(out);
  }

  static Vec4 cubeLod(BoundTexture texture, Vec3 d, float lod) {
    float[] out = new float[4];
    Sampling.cubeLod(texture, d.x(), d.y(), d.z(), lod, out);
    return color(out);
  }

  static Vec4 cubeGrad(BoundTexture texture, Vec3 d, Vec3 ddx, Vec3 ddy) {
    float[] out = new float[4];
    Sampling.cubeGrad(
        texture, d.x(), d.y(), d.z(), ddx.x(), ddx.y(), ddx.z(), ddy.x(), ddy.y(), ddy.z(), out);
    return color(out);
  }

  static Vec4 fetch(BoundTexture texture, int x, int y, int layer, int level) {
    float[] out = new float[4];
    Sampling.fetch(texture, x, y, layer, level, out);
    return color(out);
  }

  private static Vec4 color(float[] rgba) {
    return new Vec4(rgba[0], rgba[1], rgba[2], rgba[3]);
  }
}
