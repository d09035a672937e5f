package io.meshwright.examples.common;

import io.meshwright.dsl.math.Mat4;
import io.meshwright.dsl.math.Scalars;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.runtime.RenderTarget;

/**
 * Where a picture is taken from.
 *
 * @param eye the camera's place in the world
 * @param matrix from the world to clip space
 * @param frustum what it sees
 */
public record Camera(Vec3 eye, Mat4 matrix, Frustum frustum) {
  /** Returns an upright camera with a vertical field of view of so many degrees. */
  public static Camera of(Vec3 eye, Vec3 lookAt, float degrees, RenderTarget target) {
    return of(eye, lookAt, Vec3.UNIT_Y, degrees, target);
  }

  /** Returns a camera that is rolled so that {@code up} is at the top. */
  public static Camera of(Vec3 eye, Vec3 lookAt, Vec3 up, float degrees, RenderTarget target) {
    float aspect = (float) target.width() / target.height();
    Mat4 lens = Mat4.perspective(Scalars.radians(degrees), aspect, 0.2f, Float.POSITIVE_INFINITY);
    Mat4 matrix = lens.mul(Mat4.lookAt(eye, lookAt, up));
    return new Camera(eye, matrix, Frustum.of(matrix));
  }

  /** Returns where a point of the world is in clip space. */
  public Vec4 project(Vec3 point) {
    return matrix.mul(new Vec4(point, 1));
  }
}
