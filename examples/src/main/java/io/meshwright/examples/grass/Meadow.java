package io.meshwright.examples.grass;

import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.examples.common.Noise;

/**
 * The ground and the weather.
 *
 * @param side the number of tiles along a side; a tile is one metre square
 * @param blades the number of blades on a tile near the camera, at most {@link #MAX_BLADES}
 * @param time in seconds
 */
record Meadow(int side, int blades, float time) {
  static final int MAX_BLADES = 384;

  /** Returns the corner of a tile. The meadow stretches from the origin towards -z. */
  Vec2 corner(int tile) {
    int row = tile / side;
    return new Vec2(tile % side - 0.5f * side, -row);
  }

  static Vec3 ground(Vec2 at) {
    float swell = Noise.smooth(at.mul(0.07f).add(new Vec2(3.3f, 8.6f))) - 0.5f;
    return new Vec3(at.x(), swell * Math.min(0.16f * at.length(), 4.5f), at.y());
  }

  /** Returns how hard the wind blows at a place: gusts that travel across the meadow. */
  float gust(Vec2 at) {
    return Noise.smooth(at.mul(new Vec2(0.35f, 0.5f)).sub(new Vec2(time, 0.3f * time)));
  }
}
