package io.meshwright.dsl;

import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;

/** Six square faces (+x, -x, +y, -y, +z, -z), sampled by a direction of any length. */
public interface TextureCube extends Texture {
  /** Samples at the level of detail that suits this pixel. */
  Vec4 sample(Vec3 direction);

  /** Samples at a level of detail; 0 is the largest. */
  Vec4 sampleLod(Vec3 direction, float lod);

  /** Samples at the level of detail for these changes of direction from one pixel to the next. */
  Vec4 sampleGrad(Vec3 direction, Vec3 ddx, Vec3 ddy);
}
