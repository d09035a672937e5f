package io.meshwright.examples.common;

import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.runtime.TargetOptions;
import io.meshwright.runtime.TextureFormat;

/** From light to a picture. Shaders compute linear light, and the target encodes it as sRGB. */
public final class Film {
  /** An sRGB target with four samples in a pixel, for smooth edges. */
  public static final TargetOptions OPTIONS =
      TargetOptions.DEFAULT.withFormats(TextureFormat.RGBA8_SRGB).withSamples(4);

  private Film() {}

  /** Returns an opaque colour for any amount of light: highlights fade to white without a step. */
  public static Vec4 expose(Vec3 light) {
    return new Vec4(Vec3.ONE.sub(light.mul(-1.4f).exp()), 1);
  }

  /** Returns one of a ring of colours, by its angle: gold, coral, violet, blue, and round again. */
  public static Vec3 hue(float angle) {
    Vec3 wave = new Vec3(0.9f, 3.1f, -1.5f).add(angle).cos().mul(0.4f).add(0.58f);
    return wave.mul(wave);
  }
}
