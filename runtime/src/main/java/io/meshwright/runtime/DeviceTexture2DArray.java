package io.meshwright.runtime;

import io.meshwright.dsl.FragmentInvocation;
import io.meshwright.dsl.Texture2DArray;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.runtime.driver.BoundTexture;
import io.meshwright.runtime.reference.Quads;

/** Layers of flat textures on a device. */
public final class DeviceTexture2DArray extends DeviceTexture implements Texture2DArray {
  DeviceTexture2DArray(Image image, Sampler sampler) {
    super(image, sampler);
  }

  @Override
  public DeviceTexture2DArray withSampler(Sampler sampler) {
    return new DeviceTexture2DArray(image, sampler);
  }

  @Override
  public int layers() {
    return image.shape().layers();
  }

  @Override
  public Vec4 sample(Vec2 uv, int layer) {
    BoundTexture texture = inShader();
    FragmentInvocation quad = Quads.current();
    return HostSampling.grad(texture, uv, layer, quad.ddx(uv), quad.ddy(uv));
  }

  @Override
  public Vec4 sampleLod(Vec2 uv, int layer, float lod) {
    return HostSampling.lod(inShader(), uv, layer, lod);
  }

  @Override
  public Vec4 sampleGrad(Vec2 uv, int layer, Vec2 ddx, Vec2 ddy) {
    return HostSampling.grad(inShader(), uv, layer, ddx, ddy);
  }

  @Override
  public Vec4 fetch(int x, int y, int layer, int level) {
    checkTexel(x, y, layer, level);
    return HostSampling.fetch(inShader(), x, y, layer, level);
  }
}
