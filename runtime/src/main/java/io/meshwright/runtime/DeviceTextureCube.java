package io.meshwright.runtime;

import io.meshwright.dsl.FragmentInvocation;
import io.meshwright.dsl.TextureCube;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.runtime.driver.BoundTexture;
import io.meshwright.runtime.reference.Quads;

/** A cube texture on a device. */
public final class DeviceTextureCube extends DeviceTexture implements TextureCube {
  DeviceTextureCube(Image image, Sampler sampler) {
    super(image, sampler);
  }

  @Override
  public DeviceTextureCube withSampler(Sampler sampler) {
    return new DeviceTextureCube(image, sampler);
  }

  @Override
  public Vec4 sample(Vec3 direction) {
    BoundTexture texture = inShader();
    FragmentInvocation quad = Quads.current();
    return HostSampling.cubeGrad(texture, direction, quad.ddx(direction), quad.ddy(direction));
  }

  @Override
  public Vec4 sampleLod(Vec3 direction, float lod) {
    return HostSampling.cubeLod(inShader(), direction, lod);
  }

  @Override
  public Vec4 sampleGrad(Vec3 direction, Vec3 ddx, Vec3 ddy) {
    return HostSampling.cubeGrad(inShader(), direction, ddx, ddy);
  }
}
