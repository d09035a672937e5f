package io.meshwright.examples.cubes;

import io.meshwright.dsl.math.Mat3;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec3;

/** A shape as a function: a ring, carved into the sheet of a gyroid. */
final class Field {
  /** Half the sides of a box around the shape. */
  static final Vec3 EXTENT = new Vec3(1.5f, 0.5f, 1.5f);

  private static final float WAVES = 8.5f;

  private Field() {}

  /**
   * Is negative inside. It changes no faster than distance, so the surface is at least this far.
   */
  static float at(Vec3 p) {
    float ring = ring(p);
    float sheet = Math.abs(gyroid(p)) / (1.8f * WAVES) - 0.022f;
    // The greater of the two, with the crease between them rounded.
    float blend = Math.max(0.03f - Math.abs(ring - sheet), 0);
    return Math.max(ring, sheet) + blend * blend / 0.12f;
  }

  static float ring(Vec3 p) {
    return new Vec2(p.xz().length() - 1, p.y()).length() - 0.46f;
  }

  /** Its sign says on which side of the sheet a point is. */
  static float gyroid(Vec3 p) {
    return p.mul(WAVES).sin().dot(p.yzx().mul(WAVES).cos());
  }

  static Vec3 normal(Vec3 p) {
    Vec3 sum = Vec3.ZERO;
    for (int axis = 0; axis < 3; axis++) {
      Vec3 step = Mat3.IDENTITY.column(axis).mul(0.004f);
      sum = sum.add(step.mul(at(p.add(step)) - at(p.sub(step))));
    }
    return sum.normalize();
  }
}
