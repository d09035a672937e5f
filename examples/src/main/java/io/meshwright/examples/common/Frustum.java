package io.meshwright.examples.common;

import io.meshwright.dsl.math.Mat4;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;

/**
 * The four sides of what a camera sees. Each is a plane with a unit normal that points inward. This
 * is an ordinary record: the host makes it, and a shader calls its method.
 */
public record Frustum(Vec4 left, Vec4 right, Vec4 top, Vec4 bottom) {
  /** A point is in view when -w &le; x &le; w and -w &le; y &le; w; each bound is a plane. */
  public static Frustum of(Mat4 camera) {
    Vec4 x = camera.row(0);
    Vec4 y = camera.row(1);
    Vec4 w = camera.row(3);
    return new Frustum(unit(w.add(x)), unit(w.sub(x)), unit(w.add(y)), unit(w.sub(y)));
  }

  /** Returns false only if all of a sphere is out of view. */
  public boolean touches(Vec3 center, float radius) {
    Vec4 point = new Vec4(center, 1);
    Vec4 distances = new Vec4(left.dot(point), right.dot(point), top.dot(point), bottom.dot(point));
    return distances.minComponent() >= -radius;
  }

  private static Vec4 unit(Vec4 plane) {
    return plane.div(plane.xyz().length());
  }
}
