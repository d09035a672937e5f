package io.meshwright.dsl.math;

/**
 * A 4 by 4 matrix, given by its columns, that multiplies column vectors from the left: a point
 * reaches clip space through {@code projection.mul(view).mul(model)}.
 */
public record Mat4(Vec4 c0, Vec4 c1, Vec4 c2, Vec4 c3) {
  /** The matrix that changes nothing. */
  public static final Mat4 IDENTITY =
      new Mat4(
          new Vec4(1, 0, 0, 0), new Vec4(0, 1, 0, 0), new Vec4(0, 0, 1, 0), new Vec4(0, 0, 0, 1));

  /** Reads 16 floats, column after column, starting at {@code offset}. */
  public static Mat4 ofColumns(float[] values, int offset) {
    return new Mat4(
        column(values, offset),
        column(values, offset + 4),
        column(values, offset + 8),
        column(values, offset + 12));
  }

  private static Vec4 column(float[] values, int at) {
    return new Vec4(values[at], values[at + 1], values[at + 2], values[at + 3]);
  }

  /** Returns {@code column} times the transpose of {@code row}. */
  public static Mat4 outerProduct(Vec4 column, Vec4 row) {
    return new Mat4(
        column.mul(row.x()), column.mul(row.y()), column.mul(row.z()), column.mul(row.w()));
  }

  /** Returns the matrix that moves points by {@code offset}. */
  public static Mat4 translation(Vec3 offset) {
    return new Mat4(IDENTITY.c0, IDENTITY.c1, IDENTITY.c2, new Vec4(offset, 1));
  }

  /** Returns the matrix that scales each axis by its factor. */
  public static Mat4 scaling(Vec3 factors) {
    return Mat3.scaling(factors).toMat4();
  }

  /**
   * Returns the rotation by {@code radians} about the unit {@code axis}, by the right-hand rule.
   */
  public static Mat4 rotation(Vec3 axis, float radians) {
    return Mat3.rotation(axis, radians).toMat4();
  }

  /**
   * Returns the view matrix of a camera at {@code eye} that looks at {@code target}. View space has
   * x to the right, y up, and the camera looking down -z. {@code up} must not be parallel to the
   * line of sight.
   */
  public static Mat4 lookAt(Vec3 eye, Vec3 target, Vec3 up) {
    Vec3 back = eye.sub(target).normalize();
    Vec3 right = up.cross(back).normalize();
    Mat3 turn = new Mat3(right, back.cross(right), back).transpose();
    return turn.toMat4().mul(translation(eye.negate()));
  }

  /**
   * Returns the projection from view space to Vulkan's clip space, with depth 0 at {@code near} and
   * 1 at {@code far}. It flips y, so that up in view space is up in the picture and triangles that
   * look counter-clockwise are front faces.
   *
   * @param fovY the vertical field of view, in radians
   * @param aspect the width of the picture over its height
   * @param near the distance to the near plane, above 0
   * @param far the distance to the far plane, which may be infinite
   */
  public static Mat4 perspective(float fovY, float aspect, float near, float far) {
    float depthScale = 1 / (near / far - 1);
    return projection(fovY, aspect, depthScale, near * depthScale);
  }

  /**
   * As {@link #perspective}, with depth 1 at {@code near} and 0 at {@code far}, which spreads a
   * float's precision evenly over distance. Clear the depth to 0 and keep greater depths.
   *
   * @param fovY the vertical field of view, in radians
   * @param aspect the width of the picture over its height
   * @param near the distance to the near plane, above 0
   * @param far the distance to the far plane, which may be infinite
   */
  public static Mat4 perspectiveReversedZ(float fovY, float aspect, float near, float far) {
    float ratio = near / far;
    return projection(fovY, aspect, ratio / (1 - ratio), near / (1 - ratio));
  }

  private static Mat4 projection(float fovY, float aspect, float depthScale, float depthOffset) {
    float focal = 1 / Scalars.tan(fovY / 2);
    return new Mat4(
        new Vec4(focal / aspect, 0, 0, 0),
        new Vec4(0, -focal, 0, 0),
        new Vec4(0, 0, depthScale, -1),
        new Vec4(0, 0, depthOffset, 0));
  }

  /**
   * Returns the parallel projection of a box in view space to Vulkan's clip space, with {@code top}
   * at the top of the picture, depth 0 at the distance {@code near} and 1 at {@code far}.
   */
  public static Mat4 orthographic(
      float left, float right, float bottom, float top, float near, float far) {
    float width = right - left;
    float height = top - bottom;
    float depth = far - near;
    return new Mat4(
        new Vec4(2 / width, 0, 0, 0),
        new Vec4(0, -2 / height, 0, 0),
        new Vec4(0, 0, -1 / depth, 0),
        new Vec4(-(right + left) / width, (top + bottom) / height, -near / depth, 1));
  }

  /** Returns the column at {@code index}, clamped to the range 0 to 3. */
  public Vec4 column(int index) {
    return index <= 0 ? c0 : index == 1 ? c1 : index == 2 ? c2 : c3;
  }

  /** Returns the row at {@code index}, clamped to the range 0 to 3. */
  public Vec4 row(int index) {
    return new Vec4(c0.get(index), c1.get(index), c2.get(index), c3.get(index));
  }

  /** Returns a new array of the 16 elements, column after column. */
  public float[] toArray() {
    return new float[] {
      c0.x(), c0.y(), c0.z(), c0.w(), c1.x(), c1.y(), c1.z(), c1.w(), c2.x(), c2.y(), c2.z(),
      c2.w(), c3.x(), c3.y(), c3.z(), c3.w()
    };
  }

  /** Returns the sum of the two matrices. */
  public Mat4 add(Mat4 other) {
    return new Mat4(c0.add(other.c0), c1.add(other.c1), c2.add(other.c2), c3.add(other.c3));
  }

  /** Returns the difference of the two matrices. */
  public Mat4 sub(Mat4 other) {
    return new Mat4(c0.sub(other.c0), c1.sub(other.c1), c2.sub(other.c2), c3.sub(other.c3));
  }

  /** Multiplies each element by {@code scalar}. */
  public Mat4 mul(float scalar) {
    return new Mat4(c0.mul(scalar), c1.mul(scalar), c2.mul(scalar), c3.mul(scalar));
  }

  /** Returns this matrix times the column vector {@code v}. */
  public Vec4 mul(Vec4 v) {
    // With w first, a point takes a GPU three fused multiply-adds for each row, and no other step.
    return c3.mul(v.w()).add(c0.mul(v.x())).add(c1.mul(v.y())).add(c2.mul(v.z()));
  }

  /** Returns the product, which applies {@code other} first and then this. */
  public Mat4 mul(Mat4 other) {
    return new Mat4(mul(other.c0), mul(other.c1), mul(other.c2), mul(other.c3));
  }

  /** Multiplies element by element, as GLSL's {@code matrixCompMult} does. */
  public Mat4 mulComponents(Mat4 other) {
    return new Mat4(c0.mul(other.c0), c1.mul(other.c1), c2.mul(other.c2), c3.mul(other.c3));
  }

  /** Returns the matrix with rows and columns exchanged. */
  public Mat4 transpose() {
    return new Mat4(
        new Vec4(c0.x(), c1.x(), c2.x(), c3.x()),
        new Vec4(c0.y(), c1.y(), c2.y(), c3.y()),
        new Vec4(c0.z(), c1.z(), c2.z(), c3.z()),
        new Vec4(c0.w(), c1.w(), c2.w(), c3.w()));
  }

  /** Applies this affine transform to a point. There is no division by w. */
  public Vec3 transformPoint(Vec3 point) {
    return mul(new Vec4(point, 1)).xyz();
  }

  /** Applies this affine transform to a direction, which translation does not move. */
  public Vec3 transformDirection(Vec3 direction) {
    return toMat3().mul(direction);
  }

  /** Returns the determinant. */
  public float determinant() {
    return c0.xyz().cross(c1.xyz()).dot(wedge(c2, c3))
        + c2.xyz().cross(c3.xyz()).dot(wedge(c0, c1));
  }

  /** Returns the inverse. A singular matrix gives infinities or NaN. */
  public Mat4 inverse() {
    // The twelve 2 by 2 minors of the column pairs, as four vectors, give every cofactor.
    Vec3 s = c0.xyz().cross(c1.xyz());
    Vec3 t = c2.xyz().cross(c3.xyz());
    Vec3 u = wedge(c0, c1);
    Vec3 v = wedge(c2, c3);
    Mat4 cofactors =
        new Mat4(
            cofactors(c1, t, v),
            cofactors(c0, t, v).negate(),
            cofactors(c3, s, u),
            cofactors(c2, s, u).negate());
    return cofactors.transpose().mul(1 / (s.dot(v) + t.dot(u)));
  }

  private static Vec3 wedge(Vec4 a, Vec4 b) {
    return a.xyz().mul(b.w()).sub(b.xyz().mul(a.w()));
  }

  private static Vec4 cofactors(Vec4 column, Vec3 cross, Vec3 wedge) {
    return new Vec4(column.xyz().cross(wedge).add(cross.mul(column.w())), -column.xyz().dot(cross));
  }

  /** Returns {@link Mat3#normalMatrix} of the upper left 3 by 3 elements. */
  public Mat3 normalMatrix() {
    return toMat3().normalMatrix();
  }

  /** Returns the upper left 3 by 3 elements. */
  public Mat3 toMat3() {
    return new Mat3(c0.xyz(), c1.xyz(), c2.xyz());
  }
}
