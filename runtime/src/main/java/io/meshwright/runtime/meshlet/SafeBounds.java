package io.meshwright.runtime.meshlet;

import io.meshwright.dsl.math.Vec3;

/**
 * Measures a meshlet's radius and cone angle in double precision. meshoptimizer's own figures are
 * rounded either way and leave out triangles whose area vanishes in a float, so culling by them can
 * drop a visible sliver.
 */
final class SafeBounds {
  /** Covers the rounding of the single-precision test in a shader, which is a few parts in 2^24. */
  private static final double MARGIN = 1e-6;

  private SafeBounds() {}

  /** Returns the bounds with this centre and axis around triangles, given as three points each. */
  static MeshletBounds around(Vec3[] points, Vec3 center, Vec3 axis) {
    double farthest = 0;
    for (Vec3 point : points) {
      farthest = Math.max(farthest, Offset.between(center, point).length());
    }
    float radius = Math.nextUp((float) (farthest * (1 + MARGIN)));

    Offset direction = Offset.between(Vec3.ZERO, axis);
    double cosine = direction.length() == 0 ? 0 : 1;
    for (int i = 0; i < points.length && cosine > 0; i += 3) {
      Offset normal =
          Offset.between(points[i], points[i + 1]).cross(Offset.between(points[i], points[i + 2]));
      if (normal.length() > 0) {
        cosine = Math.min(cosine, normal.dot(direction) / normal.length() / direction.length());
      }
    }
    double cutoff = Math.sqrt(1 - cosine * cosine) + MARGIN;
    return cosine > 0 && cutoff < 1
        ? new MeshletBounds(center, radius, axis, (float) cutoff)
        : new MeshletBounds(center, radius, Vec3.ZERO, 1);
  }

  private record Offset(double x, double y, double z) {
    static Offset between(Vec3 from, Vec3 to) {
      return new Offset(
          (double) to.x() - from.x(), (double) to.y() - from.y(), (double) to.z() - from.z());
    }

    Offset cross(Offset other) {
      return new Offset(
          y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    double dot(Offset other) {
      return x * other.x + y * other.y + z * other.z;
    }

    double length() {
      return Math.sqrt(dot(this));
    }
  }
}
