package io.meshwright.examples.model;

import static io.meshwright.dsl.math.Scalars.TAU;
import static io.meshwright.dsl.math.Scalars.cos;
import static io.meshwright.dsl.math.Scalars.sin;

import io.meshwright.dsl.math.Quat;
import io.meshwright.dsl.math.Vec3;

/** A rope of twisted strands along a trefoil knot. */
final class Knot {
  private static final int STRANDS = 5;
  private static final int TWISTS = 7;
  private static final float ROPE_RADIUS = 0.36f;
  private static final float STRAND_RADIUS = 0.2f;

  /** Half the distance, along the curve, of the two points that give a tangent. */
  private static final float STEP = 0.002f;

  private final int rings;
  private final int sides;

  Knot(int rings, int sides) {
    this.rings = rings;
    this.sides = sides;
  }

  Model build() {
    int vertexCount = STRANDS * rings * sides;
    double[] positions = new double[3 * vertexCount];
    int[] indices = new int[6 * vertexCount];
    for (int strand = 0; strand < STRANDS; strand++) {
      for (int ring = 0; ring < rings; ring++) {
        for (int side = 0; side < sides; side++) {
          int here = vertex(strand, ring, side);
          Vec3 point = surface(strand, TAU * ring / rings, TAU * side / sides);
          for (int axis = 0; axis < 3; axis++) {
            positions[3 * here + axis] = point.get(axis);
          }
          int around = vertex(strand, ring, side + 1);
          int ahead = vertex(strand, ring + 1, side);
          int opposite = vertex(strand, ring + 1, side + 1);
          int[] quad = {here, around, opposite, here, opposite, ahead};
          System.arraycopy(quad, 0, indices, 6 * here, 6);
        }
      }
    }
    return Model.of(positions, new float[positions.length], indices);
  }

  private int vertex(int strand, int ring, int side) {
    return (strand * rings + ring % rings) * sides + side % sides;
  }

  private static Vec3 surface(int strand, float t, float angle) {
    Vec3 middle = strand(strand, t);
    Vec3 tangent = strand(strand, t + STEP).sub(strand(strand, t - STEP));
    return middle.add(circle(tangent, middle.sub(trefoil(t)), angle).mul(STRAND_RADIUS));
  }

  private static Vec3 strand(int strand, float t) {
    Vec3 tangent = trefoil(t + STEP).sub(trefoil(t - STEP));
    float angle = TWISTS * t + TAU * strand / STRANDS;
    return trefoil(t).add(circle(tangent, Vec3.UNIT_Z, angle).mul(ROPE_RADIUS));
  }

  private static Vec3 trefoil(float t) {
    return new Vec3(sin(t) + 2 * sin(2 * t), 2 * cos(2 * t) - cos(t), sin(3 * t));
  }

  /** Returns a point of the unit circle around {@code axis}, starting across {@code reference}. */
  private static Vec3 circle(Vec3 axis, Vec3 reference, float angle) {
    return Quat.rotation(axis.normalize(), angle).rotate(axis.cross(reference).normalize());
  }
}
