package io.meshwright.dsl;

import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;

/**
 * One invocation of a {@link FragmentShader}.
 *
 * <p>Derivatives are differences within a 2x2 quad of pixels, so all four must reach the same call.
 * The pixels of a quad that the primitive does not cover run too, but write nothing.
 */
public interface FragmentInvocation {
  /** Returns the pixel's centre in x and y, counted from the top left; then the depth, and 1/w. */
  Vec4 coord();

  /** Returns whether the primitive faces the viewer. Points and lines always do. */
  boolean frontFacing();

  /** Returns where in a point's square this fragment is, from 0 to 1 from the top left. */
  Vec2 pointCoord();

  /** Returns which of the target's views is being drawn. */
  int viewIndex();

  /**
   * Drops this fragment's colours and depth. As after any Java call the shader goes on, so later
   * derivatives stay valid; follow it with a {@code return} to save the work.
   */
  void discard();

  /** Returns the value at the right pixel of this row of the quad, less that at the left one. */
  float ddx(float value);

  /** Returns {@link #ddx(float)} of each component. */
  default Vec2 ddx(Vec2 v) {
    return new Vec2(ddx(v.x()), ddx(v.y()));
  }

  /** Returns {@link #ddx(float)} of each component. */
  default Vec3 ddx(Vec3 v) {
    return new Vec3(ddx(v.x()), ddx(v.y()), ddx(v.z()));
  }

  /**
   * Returns the value at the lower pixel of this column of the quad, less that at the upper one.
   */
  float ddy(float value);

  /** Returns {@link #ddy(float)} of each component. */
  default Vec2 ddy(Vec2 v) {
    return new Vec2(ddy(v.x()), ddy(v.y()));
  }

  /** Returns {@link #ddy(float)} of each component. */
  default Vec3 ddy(Vec3 v) {
    return new Vec3(ddy(v.x()), ddy(v.y()), ddy(v.z()));
  }

  /** Returns {@code abs(ddx(value)) + abs(ddy(value))}: about how much it changes in a pixel. */
  default float fwidth(float value) {
    return Math.abs(ddx(value)) + Math.abs(ddy(value));
  }

  /** Returns {@link #fwidth(float)} of each component. */
  default Vec2 fwidth(Vec2 v) {
    return new Vec2(fwidth(v.x()), fwidth(v.y()));
  }

  /** Returns {@link #fwidth(float)} of each component. */
  default Vec3 fwidth(Vec3 v) {
    return new Vec3(fwidth(v.x()), fwidth(v.y()), fwidth(v.z()));
  }
}
