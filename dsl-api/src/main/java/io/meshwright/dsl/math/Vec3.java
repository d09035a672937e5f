package io.meshwright.dsl.math;

/** A vector of three floats. Arithmetic works on each component and returns a new vector. */
public record Vec3(float x, float y, float z) {
  /** All components 0. */
  public static final Vec3 ZERO = new Vec3(0);

  /** All components 1. */
  public static final Vec3 ONE = new Vec3(1);

  /** The unit vector along x. */
  public static final Vec3 UNIT_X = new Vec3(1, 0, 0);

  /** The unit vector along y. */
  public static final Vec3 UNIT_Y = new Vec3(0, 1, 0);

  /** The unit vector along z. */
  public static final Vec3 UNIT_Z = new Vec3(0, 0, 1);

  /** Makes a vector whose components all equal {@code value}. */
  public Vec3(float value) {
    this(value, value, value);
  }

  /** Extends {@code xy} by a third component. */
  public Vec3(Vec2 xy, float z) {
    this(xy.x(), xy.y(), z);
  }

  /** Returns the component at {@code index}, clamped to the range 0 to 2. */
  public float get(int index) {
    return index <= 0 ? x : index == 1 ? y : z;
  }

  /** Returns a copy with another x. */
  public Vec3 withX(float value) {
    return new Vec3(value, y, z);
  }

  /** Returns a copy with another y. */
  public Vec3 withY(float value) {
    return new Vec3(x, value, z);
  }

  /** Returns a copy with another z. */
  public Vec3 withZ(float value) {
    return new Vec3(x, y, value);
  }

  /** Returns (x, y). */
  public Vec2 xy() {
    return new Vec2(x, y);
  }

  /** Returns (x, z). */
  public Vec2 xz() {
    return new Vec2(x, z);
  }

  /** Returns (y, z). */
  public Vec2 yz() {
    return new Vec2(y, z);
  }

  /** Returns (y, z, x). */
  public Vec3 yzx() {
    return new Vec3(y, z, x);
  }

  /** Returns (z, x, y). */
  public Vec3 zxy() {
    return new Vec3(z, x, y);
  }

  /** Returns (z, y, x). */
  public Vec3 zyx() {
    return new Vec3(z, y, x);
  }

  /** Returns {@code this + other}. */
  public Vec3 add(Vec3 other) {
    return new Vec3(x + other.x, y + other.y, z + other.z);
  }

  /** Returns {@code this + scalar}. */
  public Vec3 add(float scalar) {
    return new Vec3(x + scalar, y + scalar, z + scalar);
  }

  /** Returns {@code this - other}. */
  public Vec3 sub(Vec3 other) {
    return new Vec3(x - other.x, y - other.y, z - other.z);
  }

  /** Returns {@code this - scalar}. */
  public Vec3 sub(float scalar) {
    return new Vec3(x - scalar, y - scalar, z - scalar);
  }

  /** Returns {@code this * other}. */
  public Vec3 mul(Vec3 other) {
    return new Vec3(x * other.x, y * other.y, z * other.z);
  }

  /** Returns {@code this * scalar}. */
  public Vec3 mul(float scalar) {
    return new Vec3(x * scalar, y * scalar, z * scalar);
  }

  /** Returns {@code this / other}. */
  public Vec3 div(Vec3 other) {
    return new Vec3(x / other.x, y / other.y, z / other.z);
  }

  /** Returns {@code this / scalar}. */
  public Vec3 div(float scalar) {
    return new Vec3(x / scalar, y / scalar, z / scalar);
  }

  /** Returns {@code -this}. */
  public Vec3 negate() {
    return new Vec3(-x, -y, -z);
  }

  /** Returns the absolute values. */
  public Vec3 abs() {
    return new Vec3(Math.abs(x), Math.abs(y), Math.abs(z));
  }

  /** Returns -1, 0 or 1 by the sign of each component. */
  public Vec3 sign() {
    return new Vec3(Scalars.sign(x), Scalars.sign(y), Scalars.sign(z));
  }

  /** Returns the smaller of each pair of components. */
  public Vec3 min(Vec3 other) {
    return new Vec3(Math.min(x, other.x), Math.min(y, other.y), Math.min(z, other.z));
  }

  /** Returns the smaller of each component and {@code scalar}. */
  public Vec3 min(float scalar) {
    return min(new Vec3(scalar));
  }

  /** Returns the larger of each pair of components. */
  public Vec3 max(Vec3 other) {
    return new Vec3(Math.max(x, other.x), Math.max(y, other.y), Math.max(z, other.z));
  }

  /** Returns the larger of each component and {@code scalar}. */
  public Vec3 max(float scalar) {
    return max(new Vec3(scalar));
  }

  /** Limits each component to the range from {@code low} to {@code high}. */
  public Vec3 clamp(Vec3 low, Vec3 high) {
    return max(low).min(high);
  }

  /** Limits each component to the range from {@code low} to {@code high}. */
  public Vec3 clamp(float low, float high) {
    return max(low).min(high);
  }

  /** Returns the smallest component. */
  public float minComponent() {
    return Math.min(Math.min(x, y), z);
  }

  /** Returns the largest component. */
  public float maxComponent() {
    return Math.max(Math.max(x, y), z);
  }

  /** Returns the sum of the products of the components. */
  public float dot(Vec3 other) {
    return x * other.x + y * other.y + z * other.z;
  }

  /** Returns the Euclidean length. */
  public float length() {
    return Scalars.sqrt(lengthSquared());
  }

  /** Returns the square of the length, which needs no root. */
  public float lengthSquared() {
    return dot(this);
  }

  /** Returns the Euclidean distance to {@code other}. */
  public float distance(Vec3 other) {
    return sub(other).length();
  }

  /** Returns this direction with length 1. The zero vector gives NaN. */
  public Vec3 normalize() {
    return mul(Scalars.inverseSqrt(lengthSquared()));
  }

  /** Returns the right-handed cross product. */
  public Vec3 cross(Vec3 other) {
    return new Vec3(
        y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }

  /** Returns this if {@code reference} points against {@code incident}, or else its negation. */
  public Vec3 faceForward(Vec3 incident, Vec3 reference) {
    return reference.dot(incident) < 0 ? this : negate();
  }

  /** Returns this incident direction mirrored at a surface with the unit {@code normal}. */
  public Vec3 reflect(Vec3 normal) {
    return sub(normal.mul(2 * dot(normal)));
  }

  /**
   * Returns this unit direction bent at a surface with the unit {@code normal}, where {@code eta}
   * is the ratio of the indices of refraction. Total internal reflection gives zero.
   */
  public Vec3 refract(Vec3 normal, float eta) {
    float cosine = dot(normal);
    float k = 1 - eta * eta * (1 - cosine * cosine);
    return k < 0 ? ZERO : mul(eta).sub(normal.mul(eta * cosine + Scalars.sqrt(k)));
  }

  /** Blends linearly: this at {@code t = 0}, and {@code other} at 1. */
  public Vec3 mix(Vec3 other, Vec3 t) {
    return new Vec3(
        Scalars.mix(x, other.x, t.x), Scalars.mix(y, other.y, t.y), Scalars.mix(z, other.z, t.z));
  }

  /** Blends linearly: this at {@code t = 0}, and {@code other} at 1. */
  public Vec3 mix(Vec3 other, float t) {
    return mix(other, new Vec3(t));
  }

  /** Returns 0 for each component below {@code edge}, and 1 for the others. */
  public Vec3 step(Vec3 edge) {
    return new Vec3(Scalars.step(edge.x, x), Scalars.step(edge.y, y), Scalars.step(edge.z, z));
  }

  /** Returns 0 for each component below {@code edge}, and 1 for the others. */
  public Vec3 step(float edge) {
    return step(new Vec3(edge));
  }

  /** Applies {@link Scalars#smoothstep} to each component. */
  public Vec3 smoothstep(Vec3 low, Vec3 high) {
    return new Vec3(
        Scalars.smoothstep(low.x, high.x, x),
        Scalars.smoothstep(low.y, high.y, y),
        Scalars.smoothstep(low.z, high.z, z));
  }

  /** Applies {@link Scalars#smoothstep} to each component. */
  public Vec3 smoothstep(float low, float high) {
    return smoothstep(new Vec3(low), new Vec3(high));
  }

  /** Applies {@link Scalars#mod(float, float)} to each component. */
  public Vec3 mod(Vec3 divisor) {
    return new Vec3(
        Scalars.mod(x, divisor.x), Scalars.mod(y, divisor.y), Scalars.mod(z, divisor.z));
  }

  /** Applies {@link Scalars#mod(float, float)} to each component. */
  public Vec3 mod(float divisor) {
    return mod(new Vec3(divisor));
  }

  /** Applies {@link Scalars#pow} to each component. */
  public Vec3 pow(Vec3 exponent) {
    return new Vec3(
        Scalars.pow(x, exponent.x), Scalars.pow(y, exponent.y), Scalars.pow(z, exponent.z));
  }

  /** Applies {@link Scalars#pow} to each component. */
  public Vec3 pow(float exponent) {
    return pow(new Vec3(exponent));
  }

  /** Applies {@link Scalars#atan2} to each component, with this as the ordinate. */
  public Vec3 atan2(Vec3 abscissa) {
    return new Vec3(
        Scalars.atan2(x, abscissa.x), Scalars.atan2(y, abscissa.y), Scalars.atan2(z, abscissa.z));
  }

  /** Applies {@link Scalars#saturate} to each component. */
  public Vec3 saturate() {
    return new Vec3(Scalars.saturate(x), Scalars.saturate(y), Scalars.saturate(z));
  }

  /** Applies {@link Scalars#floor} to each component. */
  public Vec3 floor() {
    return new Vec3(Scalars.floor(x), Scalars.floor(y), Scalars.floor(z));
  }

  /** Applies {@link Scalars#ceil} to each component. */
  public Vec3 ceil() {
    return new Vec3(Scalars.ceil(x), Scalars.ceil(y), Scalars.ceil(z));
  }

  /** Applies {@link Scalars#trunc} to each component. */
  public Vec3 trunc() {
    return new Vec3(Scalars.trunc(x), Scalars.trunc(y), Scalars.trunc(z));
  }

  /** Applies {@link Scalars#rint} to each component. */
  public Vec3 rint() {
    return new Vec3(Scalars.rint(x), Scalars.rint(y), Scalars.rint(z));
  }

  /** Applies {@link Scalars#fract} to each component. */
  public Vec3 fract() {
    return new Vec3(Scalars.fract(x), Scalars.fract(y), Scalars.fract(z));
  }

  /** Applies {@link Scalars#sqrt} to each component. */
  public Vec3 sqrt() {
    return new Vec3(Scalars.sqrt(x), Scalars.sqrt(y), Scalars.sqrt(z));
  }

  /** Applies {@link Scalars#inverseSqrt} to each component. */
  public Vec3 inverseSqrt() {
    return new Vec3(Scalars.inverseSqrt(x), Scalars.inverseSqrt(y), Scalars.inverseSqrt(z));
  }

  /** Applies {@link Scalars#exp} to each component. */
  public Vec3 exp() {
    return new Vec3(Scalars.exp(x), Scalars.exp(y), Scalars.exp(z));
  }

  /** Applies {@link Scalars#exp2} to each component. */
  public Vec3 exp2() {
    return new Vec3(Scalars.exp2(x), Scalars.exp2(y), Scalars.exp2(z));
  }

  /** Applies {@link Scalars#log} to each component. */
  public Vec3 log() {
    return new Vec3(Scalars.log(x), Scalars.log(y), Scalars.log(z));
  }

  /** Applies {@link Scalars#log2} to each component. */
  public Vec3 log2() {
    return new Vec3(Scalars.log2(x), Scalars.log2(y), Scalars.log2(z));
  }

  /** Applies {@link Scalars#radians} to each component. */
  public Vec3 radians() {
    return new Vec3(Scalars.radians(x), Scalars.radians(y), Scalars.radians(z));
  }

  /** Applies {@link Scalars#degrees} to each component. */
  public Vec3 degrees() {
    return new Vec3(Scalars.degrees(x), Scalars.degrees(y), Scalars.degrees(z));
  }

  /** Applies {@link Scalars#sin} to each component. */
  public Vec3 sin() {
    return new Vec3(Scalars.sin(x), Scalars.sin(y), Scalars.sin(z));
  }

  /** Applies {@link Scalars#cos} to each component. */
  public Vec3 cos() {
    return new Vec3(Scalars.cos(x), Scalars.cos(y), Scalars.cos(z));
  }

  /** Applies {@link Scalars#tan} to each component. */
  public Vec3 tan() {
    return new Vec3(Scalars.tan(x), Scalars.tan(y), Scalars.tan(z));
  }

  /** Applies {@link Scalars#asin} to each component. */
  public Vec3 asin() {
    return new Vec3(Scalars.asin(x), Scalars.asin(y), Scalars.asin(z));
  }

  /** Applies {@link Scalars#acos} to each component. */
  public Vec3 acos() {
    return new Vec3(Scalars.acos(x), Scalars.acos(y), Scalars.acos(z));
  }

  /** Applies {@link Scalars#atan} to each component. */
  public Vec3 atan() {
    return new Vec3(Scalars.atan(x), Scalars.atan(y), Scalars.atan(z));
  }

  /** Applies {@link Scalars#sinh} to each component. */
  public Vec3 sinh() {
    return new Vec3(Scalars.sinh(x), Scalars.sinh(y), Scalars.sinh(z));
  }

  /** Applies {@link Scalars#cosh} to each component. */
  public Vec3 cosh() {
    return new Vec3(Scalars.cosh(x), Scalars.cosh(y), Scalars.cosh(z));
  }

  /** Applies {@link Scalars#tanh} to each component. */
  public Vec3 tanh() {
    return new Vec3(Scalars.tanh(x), Scalars.tanh(y), Scalars.tanh(z));
  }

  /** Applies {@link Scalars#asinh} to each component. */
  public Vec3 asinh() {
    return new Vec3(Scalars.asinh(x), Scalars.asinh(y), Scalars.asinh(z));
  }

  /** Applies {@link Scalars#acosh} to each component. */
  public Vec3 acosh() {
    return new Vec3(Scalars.acosh(x), Scalars.acosh(y), Scalars.acosh(z));
  }

  /** Applies {@link Scalars#atanh} to each component. */
  public Vec3 atanh() {
    return new Vec3(Scalars.atanh(x), Scalars.atanh(y), Scalars.atanh(z));
  }

  /** Casts each component to an int, which rounds towards zero. */
  public IVec3 toInt() {
    return new IVec3((int) x, (int) y, (int) z);
  }

  /** Returns the IEEE 754 bits of each component. */
  public IVec3 toBits() {
    return new IVec3(
        Float.floatToRawIntBits(x), Float.floatToRawIntBits(y), Float.floatToRawIntBits(z));
  }

  /** Returns the vector whose components have these IEEE 754 bits. */
  public static Vec3 ofBits(IVec3 bits) {
    return new Vec3(
        Float.intBitsToFloat(bits.x()),
        Float.intBitsToFloat(bits.y()),
        Float.intBitsToFloat(bits.z()));
  }
}
