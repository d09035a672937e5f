package io.meshwright.examples.model;

import io.meshwright.dsl.math.Mat3;
import io.meshwright.dsl.math.Mat4;
import io.meshwright.dsl.math.Scalars;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec3;

/**
 * A camera that sees all copies of a model, from the front and a little from the right and above.
 *
 * @param grid where the copies are
 * @param eye where the camera is
 * @param camera the matrix from the world to Vulkan's clip space
 */
public record Framing(Grid grid, Vec3 eye, Mat4 camera) {
  /** The most copies along a side of the grid. */
  public static final int MAX_SIDE = 256;

  private static final Vec3 BACK = new Vec3(0.4f, 0.3f, 1).normalize();
  private static final Vec3 RIGHT = Vec3.UNIT_Y.cross(BACK).normalize();
  private static final Vec3 UP = BACK.cross(RIGHT);

  /** The tangent of half the field of view along the longer side of the picture. */
  public static final float SLOPE = 0.4f;

  private static final float MARGIN = 1.06f;

  /**
   * Frames {@code side * side} copies, spread over a picture of this width over height.
   *
   * @throws IllegalArgumentException if {@code side} is not from 1 to {@link #MAX_SIDE}
   */
  public static Framing of(Model model, int side, float aspect) {
    if (side < 1 || side > MAX_SIDE) {
      throw new IllegalArgumentException(
          "The grid's side is " + side + "; it must be from 1 to " + MAX_SIDE + ".");
    }
    Mat3 toView = new Mat3(RIGHT, UP, BACK).transpose();
    Vec3 low = new Vec3(1);
    Vec3 high = new Vec3(-1);
    for (int i = 0; i < model.vertexCount(); i++) {
      Vec3 point = toView.mul(model.position(i));
      low = low.min(point);
      high = high.max(point);
    }
    Vec2 middle = low.add(high).xy().mul(0.5f);
    Vec2 size = high.sub(low).xy().mul(MARGIN);
    Vec2 cell = new Vec2(aspect, 1).mul(Math.max(size.x() / aspect, size.y()));

    // Step back until each vertex of the outermost copies is inside the margin.
    Vec2 slope = new Vec2(aspect, 1).mul(SLOPE / Math.max(aspect, 1));
    Vec2 outermost = cell.mul((side - 1) / 2f);
    float distance = high.z() + 0.5f;
    for (int i = 0; i < model.vertexCount(); i++) {
      Vec3 point = toView.mul(model.position(i));
      Vec2 reach = point.xy().sub(middle).abs().add(outermost).mul(MARGIN);
      distance = Math.max(distance, point.z() + reach.div(slope).maxComponent());
    }

    Vec3 target = RIGHT.mul(middle.x()).add(UP.mul(middle.y()));
    Vec3 eye = target.add(BACK.mul(distance));
    Mat4 projection =
        Mat4.perspective(
            2 * Scalars.atan(slope.y()),
            aspect,
            (distance - high.z()) * 0.9f,
            (distance - low.z()) * 1.1f);
    Grid grid = new Grid(side, RIGHT.mul(cell.x()), UP.mul(-cell.y()));
    return new Framing(grid, eye, projection.mul(Mat4.lookAt(eye, target, UP)));
  }
}
