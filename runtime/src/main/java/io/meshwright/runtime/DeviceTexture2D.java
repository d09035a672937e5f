package io.meshwright.runtime;

import io.meshwright.dsl.FragmentInvocation;
import io.meshwright.dsl.Texture2D;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.runtime.driver.BoundTexture;
import io.meshwright.runtime.reference.Quads;

/** A flat texture on a device. */
public final class DeviceTexture2D extends DeviceTexture implements Texture2D {
  DeviceTexture2D(Image image, Sampler sampler) {
    super(image, sampler);
  }

  @Override
  public DeviceTexture2D withSampler(Sampler sampler) {
    return new DeviceTexture2D(image, sampler);
  }

  @Override
  public Vec4 sample(Vec2 uv) {
    BoundTexture texture = inShader();
    FragmentInvocation quad = Quads.current();
    return HostSampling.grad(texture, uv, 0, quad.ddx(uv), quad.ddy(uv));
  }

  @Override
  public Vec4 sampleLod(Vec2 uv, float lod) {
    return HostSampling.lod(inShader(), uv, 0, lod);
  }

  @Override
  public Vec4 sampleGrad(Vec2 uv, Vec2 ddx, Vec2 ddy) {
    return HostSampling.grad(inShader(), uv, 0, ddx, ddy);
  }

  @Override
  public Vec4 fetch(int x, int y, int level) {
    checkTexel(x, y, 0, level);
    return HostSampling.fetch(inShader(), x, y, 0, level);
  }
}
