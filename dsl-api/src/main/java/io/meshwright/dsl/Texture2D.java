package io.meshwright.dsl;

import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec4;

/** A flat texture. */
public interface Texture2D extends Texture {
  /** Samples at the level of detail that suits this pixel. */
  Vec4 sample(Vec2 uv);

  /** Samples at a level of detail; 0 is the largest. */
  Vec4 sampleLod(Vec2 uv, float lod);

  /** Samples at the level of detail for these changes of {@code uv} from one pixel to the next. */
  Vec4 sampleGrad(Vec2 uv, Vec2 ddx, Vec2 ddy);

  /** Returns one texel, unfiltered. It must lie within the texture. */
  Vec4 fetch(int x, int y, int level);
}
