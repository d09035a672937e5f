package io.meshwright.examples.demo;

import io.meshwright.dsl.math.Mat4;
import io.meshwright.dsl.math.Scalars;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.examples.model.Framing;
import io.meshwright.examples.model.Grid;

/**
 * A camera that circles a point. Movements are in heights of the picture, with y downwards.
 *
 * @param yaw radians about the vertical, from the front
 * @param pitch radians above the horizon
 */
record Orbit(Grid grid, Vec3 center, float distance, float yaw, float pitch) {
  /** Short of the poles, where up has no meaning. */
  private static final float MAX_PITCH = 1.55f;

  private static final float ZOOM_PER_NOTCH = 0.88f;

  /** Looks at the origin from where a framing does, and far enough for the model to turn. */
  static Orbit from(Framing framing) {
    Vec3 eye = framing.eye();
    float yaw = Scalars.atan2(eye.x(), eye.z());
    float pitch = Scalars.asin(eye.normalize().y());
    return new Orbit(framing.grid(), Vec3.ZERO, 1.15f * eye.length(), yaw, pitch);
  }

  /** Turns the model with the hand: half a turn across the picture's height. */
  Orbit turn(Vec2 by) {
    Vec2 angle = by.mul((float) Math.PI);
    float tilted = Scalars.clamp(pitch + angle.y(), -MAX_PITCH, MAX_PITCH);
    return new Orbit(grid, center, distance, yaw - angle.x(), tilted);
  }

  /** Moves the model with the hand. */
  Orbit pan(Vec2 by, float aspect) {
    Vec3 right = Vec3.UNIT_Y.cross(back()).normalize();
    Vec3 step = back().cross(right).mul(by.y()).sub(right.mul(by.x()));
    return new Orbit(
        grid, center.add(step.mul(2 * distance * slope(aspect))), distance, yaw, pitch);
  }

  Orbit zoom(float notches) {
    float zoomed = distance * Scalars.pow(ZOOM_PER_NOTCH, notches);
    return new Orbit(grid, center, Scalars.clamp(zoomed, 0.01f, 100 * radius()), yaw, pitch);
  }

  Framing framing(float aspect) {
    Vec3 eye = center.add(back().mul(distance));
    // A near plane as far out as the scene allows keeps the depth precise.
    float reach = center.length() + 1.01f * radius();
    float near = Math.max(distance - reach, distance / 200);
    Mat4 lens = Mat4.perspective(2 * Scalars.atan(slope(aspect)), aspect, near, distance + reach);
    return new Framing(grid, eye, lens.mul(Mat4.lookAt(eye, center, Vec3.UNIT_Y)));
  }

  private Vec3 back() {
    float level = Scalars.cos(pitch);
    return new Vec3(level * Scalars.sin(yaw), Scalars.sin(pitch), level * Scalars.cos(yaw));
  }

  /** A model fits the unit sphere, and the first copy is in a corner. */
  private float radius() {
    return grid.offset(0).length() + 1;
  }

  private static float slope(float aspect) {
    return Framing.SLOPE / Math.max(aspect, 1);
  }
}
