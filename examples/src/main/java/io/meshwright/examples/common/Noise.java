package io.meshwright.examples.common;

import io.meshwright.dsl.math.Scalars;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec3;

/** Random numbers without state. They come from ints, which are exact on every back end. */
public final class Noise {
  private Noise() {}

  /** Stirs two numbers into one that looks unrelated to either. */
  public static int hash(int a, int b) {
    int h = a * 0x3c6ef35f + b * 0x61c88647 + 0x2545f491;
    h = (h ^ h >>> 15) * 0x2c9277b5;
    h = (h ^ h >>> 13) * 0x5851f42d;
    return h ^ h >>> 16;
  }

  /** Returns a number from 0 to 1 that is always the same for these two. */
  public static float random(int a, int b) {
    return (hash(a, b) >>> 8) * 0x1p-24f;
  }

  /** Returns three unrelated numbers from 0 to 1. */
  public static Vec3 random3(int a, int b) {
    int h = hash(a, b);
    return new Vec3(random(h, 0), random(h, 1), random(h, 2));
  }

  /** Returns hills from 0 to 1, about one unit wide. */
  public static float smooth(Vec2 point) {
    return smooth(point, 0);
  }

  /** Returns clouds from 0 to 1, about one unit wide. */
  public static float smooth(Vec3 point) {
    int z = (int) Scalars.floor(point.z());
    float t = Scalars.smoothstep(0, 1, point.z() - z);
    return Scalars.mix(smooth(point.xy(), z), smooth(point.xy(), z + 1), t);
  }

  private static float smooth(Vec2 point, int layer) {
    Vec2 cell = point.floor();
    Vec2 t = point.sub(cell).smoothstep(0, 1);
    int x = (int) cell.x() + 7919 * layer;
    int y = (int) cell.y();
    return Scalars.mix(
        Scalars.mix(random(x, y), random(x + 1, y), t.x()),
        Scalars.mix(random(x, y + 1), random(x + 1, y + 1), t.x()),
        t.y());
  }

  /** Adds up hills of {@code octaves} sizes, each half the last. The sum is from 0 to 1. */
  public static float fractal(Vec2 point, int octaves) {
    float sum = 0;
    float weight = 0.5f;
    for (int i = 0; i < octaves; i++) {
      sum += weight * smooth(point);
      point = nextOctave(point);
      weight *= 0.5f;
    }
    return sum;
  }

  /** Doubles a point, and turns it so that the grids of two octaves do not line up. */
  public static Vec2 nextOctave(Vec2 p) {
    return new Vec2(1.7f * p.x() - 1.1f * p.y() + 5, 1.1f * p.x() + 1.7f * p.y() - 3);
  }
}
