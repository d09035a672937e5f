package io.meshwright.examples.asteroids;

import io.meshwright.dsl.ComputeInvocation;
import io.meshwright.dsl.ComputeShader;
import io.meshwright.dsl.FloatStorage;
import io.meshwright.dsl.Pipeline;
import io.meshwright.dsl.Texture2D;
import io.meshwright.dsl.math.IVec2;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.examples.common.Camera;

/**
 * The layout of a depth pyramid. Level 0 is a target's depth. Each later level has half the sides,
 * and holds the farthest of the four depths below; these lie one after another in a storage.
 */
record Pyramid(int width, int height) {
  int top() {
    return Math.max(bits(Math.max(width, height) - 1), 1);
  }

  IVec2 size(int level) {
    return new IVec2(width, height).sub(1).shiftRight(level).add(1);
  }

  int start(int level) {
    int start = 0;
    for (int below = 1; below < level; below++) {
      start += size(below).x() * size(below).y();
    }
    return start;
  }

  /** Returns true only if a sphere is behind all that was drawn where it would be. */
  boolean hides(FloatStorage depths, Camera camera, Vec3 center, float radius) {
    Vec3 low = new Vec3(Float.MAX_VALUE);
    Vec3 high = low.negate();
    for (int c = 0; c < 8; c++) {
      Vec3 corner = new Vec3(c & 1, c >> 1 & 1, c >> 2).mul(2).sub(1);
      Vec4 clip = camera.project(center.add(corner.mul(radius)));
      if (clip.z() <= 0) {
        return false; // It reaches in front of the near plane.
      }
      low = low.min(clip.xyz().div(clip.w()));
      high = high.max(clip.xyz().div(clip.w()));
    }
    // One pixel more on each side, because the depth tells of only one of a pixel's samples.
    IVec2 from = pixel(low.xy(), -1);
    IVec2 to = pixel(high.xy(), 1);
    // At this level the box covers at most 5 by 5 texels.
    int level = Math.max(bits(to.sub(from).maxComponent()) - 2, 1);
    int start = start(level);
    float farthest = 0;
    for (int y = from.y() >> level; y <= to.y() >> level; y++) {
      for (int x = from.x() >> level; x <= to.x() >> level; x++) {
        farthest = Math.max(farthest, depths.get(start + y * size(level).x() + x));
      }
    }
    return low.z() > farthest;
  }

  private IVec2 pixel(Vec2 screen, int margin) {
    Vec2 at = screen.clamp(-1, 1).add(1).mul(size(0).toFloat()).mul(0.5f);
    return at.toInt().add(margin).clamp(IVec2.ZERO, size(0).sub(1));
  }

  private static int bits(int value) {
    return 32 - Integer.numberOfLeadingZeros(value);
  }

  /** Makes one level from the one below. */
  @Pipeline(compute = Reduce.class)
  @ComputeShader(workgroup = {8, 8})
  record Reduce(Texture2D depth, FloatStorage depths, Pyramid pyramid, int level) {
    void main(ComputeInvocation compute) {
      IVec2 at = compute.globalId().xy();
      IVec2 size = pyramid.size(level);
      if (at.x() < size.x() && at.y() < size.y()) {
        IVec2 below = pyramid.size(level - 1);
        int start = pyramid.start(level - 1);
        float farthest = 0;
        for (int c = 0; c < 4; c++) {
          IVec2 p = at.mul(2).add(new IVec2(c & 1, c >> 1)).min(below.sub(1));
          float value =
              level == 1
                  ? depth.fetch(p.x(), p.y(), 0).x()
                  : depths.get(start + p.y() * below.x() + p.x());
          farthest = Math.max(farthest, value);
        }
        depths.set(pyramid.start(level) + at.y() * size.x() + at.x(), farthest);
      }
    }
  }
}
