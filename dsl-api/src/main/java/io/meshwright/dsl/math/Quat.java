package io.meshwright.dsl.math;

/** A quaternion with the scalar part {@code w}. Methods that rotate expect length 1. */
public record Quat(float x, float y, float z, float w) {
  /** The rotation that changes nothing. */
  public static final Quat IDENTITY = new Quat(0, 0, 0, 1);

  /** Makes a quaternion from its vector and scalar parts. */
  public Quat(Vec3 xyz, float w) {
    this(xyz.x(), xyz.y(), xyz.z(), w);
  }

  /**
   * Returns the rotation by {@code radians} about the unit {@code axis}, by the right-hand rule.
   */
  public static Quat rotation(Vec3 axis, float radians) {
    return new Quat(axis.mul(Scalars.sin(radians / 2)), Scalars.cos(radians / 2));
  }

  /** Returns the vector part. */
  public Vec3 xyz() {
    return new Vec3(x, y, z);
  }

  /** Returns the product, which rotates by {@code other} first and then by this. */
  public Quat mul(Quat other) {
    Vec3 a = xyz();
    Vec3 b = other.xyz();
    return new Quat(b.mul(w).add(a.mul(other.w)).add(a.cross(b)), w * other.w - a.dot(b));
  }

  /** Returns the sum of the products of the components. */
  public float dot(Quat other) {
    return x * other.x + y * other.y + z * other.z + w * other.w;
  }

  /** Returns the Euclidean length, which is 1 for a rotation. */
  public float length() {
    return Scalars.sqrt(dot(this));
  }

  /** Returns this with length 1. */
  public Quat normalize() {
    return scale(Scalars.inverseSqrt(dot(this)));
  }

  /** Negates the vector part. For a rotation this is the inverse, and cheaper. */
  public Quat conjugate() {
    return new Quat(-x, -y, -z, w);
  }

  /** Returns the inverse, for any length but 0. */
  public Quat inverse() {
    return conjugate().scale(1 / dot(this));
  }

  /** Returns {@code v} rotated by this. */
  public Vec3 rotate(Vec3 v) {
    Vec3 t = xyz().cross(v).mul(2);
    return v.add(t.mul(w)).add(xyz().cross(t));
  }

  /** Turns at constant speed, the short way, from this at {@code t = 0} to {@code other} at 1. */
  public Quat slerp(Quat other, float t) {
    float cosine = dot(other);
    float from = 1 - t;
    float to = t;
    // Near zero the angle cannot be recovered from its cosine, and the chord is as good as the arc.
    if (Math.abs(cosine) < 0.9995f) {
      float angle = Scalars.acos(Math.abs(cosine));
      from = Scalars.sin(from * angle);
      to = Scalars.sin(to * angle);
    }
    if (cosine < 0) {
      to = -to;
    }
    return new Quat(xyz().mul(from).add(other.xyz().mul(to)), w * from + other.w * to).normalize();
  }

  /** Returns the same rotation as a matrix. */
  public Mat3 toMat3() {
    return new Mat3(
        new Vec3(1 - 2 * (y * y + z * z), 2 * (x * y + z * w), 2 * (x * z - y * w)),
        new Vec3(2 * (x * y - z * w), 1 - 2 * (x * x + z * z), 2 * (y * z + x * w)),
        new Vec3(2 * (x * z + y * w), 2 * (y * z - x * w), 1 - 2 * (x * x + y * y)));
  }

  /** Returns the same rotation as a 4 by 4 matrix. */
  public Mat4 toMat4() {
    return toMat3().toMat4();
  }

  private Quat scale(float factor) {
    return new Quat(x * factor, y * factor, z * factor, w * factor);
  }
}
