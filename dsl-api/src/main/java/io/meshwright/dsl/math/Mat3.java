package io.meshwright.dsl.math;

/** A 3 by 3 matrix, given by its columns, that multiplies column vectors from the left. */
public record Mat3(Vec3 c0, Vec3 c1, Vec3 c2) {
  /** The matrix that changes nothing. */
  public static final Mat3 IDENTITY =
      new Mat3(new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1));

  /** Reads 9 floats, column after column, starting at {@code offset}. */
  public static Mat3 ofColumns(float[] values, int offset) {
    return new Mat3(column(values, offset), column(values, offset + 3), column(values, offset + 6));
  }

  private static Vec3 column(float[] values, int at) {
    return new Vec3(values[at], values[at + 1], values[at + 2]);
  }

  /** Returns {@code column} times the transpose of {@code row}. */
  public static Mat3 outerProduct(Vec3 column, Vec3 row) {
    return new Mat3(column.mul(row.x()), column.mul(row.y()), column.mul(row.z()));
  }

  /** Returns the matrix that scales each axis by its factor. */
  public static Mat3 scaling(Vec3 factors) {
    return new Mat3(
        new Vec3(factors.x(), 0, 0), new Vec3(0, factors.y(), 0), new Vec3(0, 0, factors.z()));
  }

  /**
   * Returns the rotation by {@code radians} about the unit {@code axis}, by the right-hand rule.
   */
  public static Mat3 rotation(Vec3 axis, float radians) {
    return Quat.rotation(axis, radians).toMat3();
  }

  /** Returns the column at {@code index}, clamped to the range 0 to 2. */
  public Vec3 column(int index) {
    return index <= 0 ? c0 : index == 1 ? c1 : c2;
  }

  /** Returns the row at {@code index}, clamped to the range 0 to 2. */
  public Vec3 row(int index) {
    return new Vec3(c0.get(index), c1.get(index), c2.get(index));
  }

  /** Returns a new array of the 9 elements, column after column. */
  public float[] toArray() {
    return new float[] {c0.x(), c0.y(), c0.z(), c1.x(), c1.y(), c1.z(), c2.x(), c2.y(), c2.z()};
  }

  /** Returns the sum of the two matrices. */
  public Mat3 add(Mat3 other) {
    return new Mat3(c0.add(other.c0), c1.add(other.c1), c2.add(other.c2));
  }

  /** Returns the difference of the two matrices. */
  public Mat3 sub(Mat3 other) {
    return new Mat3(c0.sub(other.c0), c1.sub(other.c1), c2.sub(other.c2));
  }

  /** Multiplies each element by {@code scalar}. */
  public Mat3 mul(float scalar) {
    return new Mat3(c0.mul(scalar), c1.mul(scalar), c2.mul(scalar));
  }

  /** Returns this matrix times the column vector {@code v}. */
  public Vec3 mul(Vec3 v) {
    return c0.mul(v.x()).add(c1.mul(v.y())).add(c2.mul(v.z()));
  }

  /** Returns the product, which applies {@code other} first and then this. */
  public Mat3 mul(Mat3 other) {
    return new Mat3(mul(other.c0), mul(other.c1), mul(other.c2));
  }

  /** Multiplies element by element, as GLSL's {@code matrixCompMult} does. */
  public Mat3 mulComponents(Mat3 other) {
    return new Mat3(c0.mul(other.c0), c1.mul(other.c1), c2.mul(other.c2));
  }

  /** Returns the matrix with rows and columns exchanged. */
  public Mat3 transpose() {
    return new Mat3(
        new Vec3(c0.x(), c1.x(), c2.x()),
        new Vec3(c0.y(), c1.y(), c2.y()),
        new Vec3(c0.z(), c1.z(), c2.z()));
  }

  /** Returns the factor by which volumes grow; negative if this mirrors. */
  public float determinant() {
    return c0.dot(c1.cross(c2));
  }

  /** Returns the inverse. A singular matrix gives infinities or NaN. */
  public Mat3 inverse() {
    return normalMatrix().transpose();
  }

  /** Returns the inverse transpose, which transforms normals. Normalize what it gives. */
  public Mat3 normalMatrix() {
    return new Mat3(c1.cross(c2), c2.cross(c0), c0.cross(c1)).mul(1 / determinant());
  }

  /** Returns this as a 4 by 4 matrix with no translation. */
  public Mat4 toMat4() {
    return new Mat4(new Vec4(c0, 0), new Vec4(c1, 0), new Vec4(c2, 0), new Vec4(0, 0, 0, 1));
  }
}
