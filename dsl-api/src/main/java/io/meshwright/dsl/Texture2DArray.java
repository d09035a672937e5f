package io.meshwright.dsl;

import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec4;

/** Layers of flat textures of one size. Sampling clamps the layer, and never blends two. */
public interface Texture2DArray extends Texture {
  /** Returns the number of layers. */
  int layers();

  /** Samples at the level of detail that suits this pixel. */
  Vec4 sample(Vec2 uv, int layer);

  /** Samples at a level of detail; 0 is the largest. */
  Vec4 sampleLod(Vec2 uv, int layer, float lod);

  /** Samples at the level of detail for these changes of {@code uv} from one pixel to the next. */
  Vec4 sampleGrad(Vec2 uv, int layer, Vec2 ddx, Vec2 ddy);

  /** Returns one texel, unfiltered. It must lie within the texture. */
  Vec4 fetch(int x, int y, int layer, int level);
}
