package io.meshwright.dsl.math;

/** A vector of four floats. Arithmetic works on each component and returns a new vector. */
public record Vec4(float x, float y, float z, float w) {
  /** All components 0. */
  public static final Vec4 ZERO = new Vec4(0);

  /** All components 1. */
  public static final Vec4 ONE = new Vec4(1);

  /** Makes a vector whose components all equal {@code value}. */
  public Vec4(float value) {
    this(value, value, value, value);
  }

  /** Extends {@code xy} by two components. */
  public Vec4(Vec2 xy, float z, float w) {
    this(xy.x(), xy.y(), z, w);
  }

  /** Joins two pairs. */
  public Vec4(Vec2 xy, Vec2 zw) {
    this(xy.x(), xy.y(), zw.x(), zw.y());
  }

  /** Extends {@code xyz} by a fourth component. */
  public Vec4(Vec3 xyz, float w) {
    this(xyz.x(), xyz.y(), xyz.z(), w);
  }

  /** Returns the component at {@code index}, clamped to the range 0 to 3. */
  public float get(int index) {
    return index <= 0 ? x : index == 1 ? y : index == 2 ? z : w;
  }

  /** Returns a copy with another x. */
  public Vec4 withX(float value) {
    return new Vec4(value, y, z, w);
  }

  /** Returns a copy with another y. */
  public Vec4 withY(float value) {
    return new Vec4(x, value, z, w);
  }

  /** Returns a copy with another z. */
  public Vec4 withZ(float value) {
    return new Vec4(x, y, value, w);
  }

  /** Returns a copy with another w. */
  public Vec4 withW(float value) {
    return new Vec4(x, y, z, value);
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

  /** Returns (z, w). */
  public Vec2 zw() {
    return new Vec2(z, w);
  }

  /** Returns (x, y, z). */
  public Vec3 xyz() {
    return new Vec3(x, y, z);
  }

  /** Returns (w, z, y, x). */
  public Vec4 wzyx() {
    return new Vec4(w, z, y, x);
  }

  /** Returns {@code this + other}. */
  public Vec4 add(Vec4 other) {
    return new Vec4(x + other.x, y + other.y, z + other.z, w + other.w);
  }

  /** Returns {@code this + scalar}. */
  public Vec4 add(float scalar) {
    return new Vec4(x + scalar, y + scalar, z + scalar, w + scalar);
  }

  /** Returns {@code this - other}. */
  public Vec4 sub(Vec4 other) {
    return new Vec4(x - other.x, y - other.y, z - other.z, w - other.w);
  }

  /** Returns {@code this - scalar}. */
  public Vec4 sub(float scalar) {
    return new Vec4(x - scalar, y - scalar, z - scalar, w - scalar);
  }

  /** Returns {@code this * other}. */
  public Vec4 mul(Vec4 other) {
    return new Vec4(x * other.x, y * other.y, z * other.z, w * other.w);
  }

  /** Returns {@code this * scalar}. */
  public Vec4 mul(float scalar) {
    return new Vec4(x * scalar, y * scalar, z * scalar, w * scalar);
  }

  /** Returns {@code this / other}. */
  public Vec4 div(Vec4 other) {
    return new Vec4(x / other.x, y / other.y, z / other.z, w / other.w);
  }

  /** Returns {@code this / scalar}. */
  public Vec4 div(float scalar) {
    return new Vec4(x / scalar, y / scalar, z / scalar, w / scalar);
  }

  /** Returns {@code -this}. */
  public Vec4 negate() {
    return new Vec4(-x, -y, -z, -w);
  }

  /** Returns the absolute values. */
  public Vec4 abs() {
    return new Vec4(Math.abs(x), Math.abs(y), Math.abs(z), Math.abs(w));
  }

  /** Returns -1, 0 or 1 by the sign of each component. */
  public Vec4 sign() {
    return new Vec4(Scalars.sign(x), Scalars.sign(y), Scalars.sign(z), Scalars.sign(w));
  }

  /** Returns the smaller of each pair of components. */
  public Vec4 min(Vec4 other) {
    return new Vec4(
        Math.min(x, other.x), Math.min(y, other.y), Math.min(z, other.z), Math.min(w, other.w));
  }

  /** Returns the smaller of each component and {@code scalar}. */
  public Vec4 min(float scalar) {
    return min(new Vec4(scalar));
  }

  /** Returns the larger of each pair of components. */
  public Vec4 max(Vec4 other) {
    return new Vec4(
        Math.max(x, other.x), Math.max(y, other.y), Math.max(z, other.z), Math.max(w, other.w));
  }

  /** Returns the larger of each component and {@code scalar}. */
  public Vec4 max(float scalar) {
    return max(new Vec4(scalar));
  }

  /** Limits each component to the range from {@code low} to {@code high}. */
  public Vec4 clamp(Vec4 low, Vec4 high) {
    return max(low).min(high);
  }

  /** Limits each component to the range from {@code low} to {@code high}. */
  public Vec4 clamp(float low, float high) {
    return max(low).min(high);
  }

  /** Returns the smallest component. */
  public float minComponent() {
    return Math.min(Math.min(Math.min(x, y), z), w);
  }

  /** Returns the largest component. */
  public float maxComponent() {
    return Math.max(Math.max(Math.max(x, y), z), w);
  }

  /** Returns the sum of the products of the components. */
  public float dot(Vec4 other) {
    // w comes first for the reason that Mat4.mul gives.
    return w * other.w + x * other.x + y * other.y + z * other.z;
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
  public float distance(Vec4 other) {
    return sub(other).length();
  }

  /** Returns this direction with length 1. The zero vector gives NaN. */
  public Vec4 normalize() {
    return mul(Scalars.inverseSqrt(lengthSquared()));
  }

  /** Returns this if {@code reference} points against {@code incident}, or else its negation. */
  public Vec4 faceForward(Vec4 incident, Vec4 reference) {
    return reference.dot(incident) < 0 ? this : negate();
  }

  /** Returns this incident direction mirrored at a surface with the unit {@code normal}. */
  public Vec4 reflect(Vec4 normal) {
    return sub(normal.mul(2 * dot(normal)));
  }

  /**
   * Returns this unit direction bent at a surface with the unit {@code normal}, where {@code eta}
   * is the ratio of the indices of refraction. Total internal reflection gives zero.
   */
  public Vec4 refract(Vec4 normal, float eta) {
    float cosine = dot(normal);
    float k = 1 - eta * eta * (1 - cosine * cosine);
    return k < 0 ? ZERO : mul(eta).sub(normal.mul(eta * cosine + Scalars.sqrt(k)));
  }

  /** Blends linearly: this at {@code t = 0}, and {@code other} at 1. */
  public Vec4 mix(Vec4 other, Vec4 t) {
    return new Vec4(
        Scalars.mix(x, other.x, t.x),
        Scalars.mix(y, other.y, t.y),
        Scalars.mix(z, other.z, t.z),
        Scalars.mix(w, other.w, t.w));
  }

  /** Blends linearly: this at {@code t = 0}, and {@code other} at 1. */
  public Vec4 mix(Vec4 other, float t) {
    return mix(other, new Vec4(t));
  }

  /** Returns 0 for each component below {@code edge}, and 1 for the others. */
  public Vec4 step(Vec4 edge) {
    return new Vec4(
        Scalars.step(edge.x, x),
        Scalars.step(edge.y, y),
        Scalars.step(edge.z, z),
        Scalars.step(edge.w, w));
  }

  /** Returns 0 for each component below {@code edge}, and 1 for the others. */
  public Vec4 step(float edge) {
    return step(new Vec4(edge));
  }

  /** Applies {@link Scalars#smoothstep} to each component. */
  public Vec4 smoothstep(Vec4 low, Vec4 high) {
    return new Vec4(
        Scalars.smoothstep(low.x, high.x, x),
        Scalars.smoothstep(low.y, high.y, y),
        Scalars.smoothstep(low.z, high.z, z),
        Scalars.smoothstep(low.w, high.w, w));
  }

  /** Applies {@link Scalars#smoothstep} to each component. */
  public Vec4 smoothstep(float low, float high) {
    return smoothstep(new Vec4(low), new Vec4(high));
  }

  /** Applies {@link Scalars#mod(float, float)} to each component. */
  public Vec4 mod(Vec4 divisor) {
    return new Vec4(
        Scalars.mod(x, divisor.x),
        Scalars.mod(y, divisor.y),
        Scalars.mod(z, divisor.z),
        Scalars.mod(w, divisor.w));
  }

  /** Applies {@link Scalars#mod(float, float)} to each component. */
  public Vec4 mod(float divisor) {
    return mod(new Vec4(divisor));
  }

  /** Applies {@link Scalars#pow} to each component. */
  public Vec4 pow(Vec4 exponent) {
    return new Vec4(
        Scalars.pow(x, exponent.x),
        Scalars.pow(y, exponent.y),
        Scalars.pow(z, exponent.z),
        Scalars.pow(w, exponent.w));
  }

  /** Applies {@link Scalars#pow} to each component. */
  public Vec4 pow(float exponent) {
    return pow(new Vec4(exponent));
  }

  /** Applies {@link Scalars#atan2} to each component, with this as the ordinate. */
  public Vec4 atan2(Vec4 abscissa) {
    return new Vec4(
        Scalars.atan2(x, abscissa.x),
        Scalars.atan2(y, abscissa.y),
        Scalars.atan2(z, abscissa.z),
        Scalars.atan2(w, abscissa.w));
  }

  /** Applies {@link Scalars#saturate} to each component. */
  public Vec4 saturate() {
    return new Vec4(
        Scalars.saturate(x), Scalars.saturate(y), Scalars.saturate(z), Scalars.saturate(w));
  }

  /** Applies {@link Scalars#floor} to each component. */
  public Vec4 floor() {
    return new Vec4(Scalars.floor(x), Scalars.floor(y), Scalars.floor(z), Scalars.floor(w));
  }

  /** Applies {@link Scalars#ceil} to each component. */
  public Vec4 ceil() {
    return new Vec4(Scalars.ceil(x), Scalars.ceil(y), Scalars.ceil(z), Scalars.ceil(w));
  }

  /** Applies {@link Scalars#trunc} to each component. */
  public Vec4 trunc() {
    return new Vec4(Scalars.trunc(x), Scalars.trunc(y), Scalars.trunc(z), Scalars.trunc(w));
  }

  /** Applies {@link Scalars#rint} to each component. */
  public Vec4 rint() {
    return new Vec4(Scalars.rint(x), Scalars.rint(y), Scalars.rint(z), Scalars.rint(w));
  }

  /** Applies {@link Scalars#fract} to each component. */
  public Vec4 fract() {
    return new Vec4(Scalars.fract(x), Scalars.fract(y), Scalars.fract(z), Scalars.fract(w));
  }

  /** Applies {@link Scalars#sqrt} to each component. */
  public Vec4 sqrt() {
    return new Vec4(Scalars.sqrt(x), Scalars.sqrt(y), Scalars.sqrt(z), Scalars.sqrt(w));
  }

  /** Applies {@link Scalars#inverseSqrt} to each component. */
  public Vec4 inverseSqrt() {
    return new Vec4(
        Scalars.inverseSqrt(x),
        Scalars.inverseSqrt(y),
        Scalars.inverseSqrt(z),
        Scalars.inverseSqrt(w));
  }

  /** Applies {@link Scalars#exp} to each component. */
  public Vec4 exp() {
    return new Vec4(Scalars.exp(x), Scalars.exp(y), Scalars.exp(z), Scalars.exp(w));
  }

  /** Applies {@link Scalars#exp2} to each component. */
  public Vec4 exp2() {
    return new Vec4(Scalars.exp2(x), Scalars.exp2(y), Scalars.exp2(z), Scalars.exp2(w));
  }

  /** Applies {@link Scalars#log} to each component. */
  public Vec4 log() {
    return new Vec4(Scalars.log(x), Scalars.log(y), Scalars.log(z), Scalars.log(w));
  }

  /** Applies {@link Scalars#log2} to each component. */
  public Vec4 log2() {
    return new Vec4(Scalars.log2(x), Scalars.log2(y), Scalars.log2(z), Scalars.log2(w));
  }

  /** Applies {@link Scalars#radians} to each component. */
  public Vec4 radians() {
    return new Vec4(Scalars.radians(x), Scalars.radians(y), Scalars.radians(z), Scalars.radians(w));
  }

  /** Applies {@link Scalars#degrees} to each component. */
  public Vec4 degrees() {
    return new Vec4(Scalars.degrees(x), Scalars.degrees(y), Scalars.degrees(z), Scalars.degrees(w));
  }

  /** Applies {@link Scalars#sin} to each component. */
  public Vec4 sin() {
    return new Vec4(Scalars.sin(x), Scalars.sin(y), Scalars.sin(z), Scalars.sin(w));
  }

  /** Applies {@link Scalars#cos} to each component. */
  public Vec4 cos() {
    return new Vec4(Scalars.cos(x), Scalars.cos(y), Scalars.cos(z), Scalars.cos(w));
  }

  /** Applies {@link Scalars#tan} to each component. */
  public Vec4 tan() {
    return new Vec4(Scalars.tan(x), Scalars.tan(y), Scalars.tan(z), Scalars.tan(w));
  }

  /** Applies {@link Scalars#asin} to each component. */
  public Vec4 asin() {
    return new Vec4(Scalars.asin(x), Scalars.asin(y), Scalars.asin(z), Scalars.asin(w));
  }

  /** Applies {@link Scalars#acos} to each component. */
  public Vec4 acos() {
    return new Vec4(Scalars.acos(x), Scalars.acos(y), Scalars.acos(z), Scalars.acos(w));
  }

  /** Applies {@link Scalars#atan} to each component. */
  public Vec4 atan() {
    return new Vec4(Scalars.atan(x), Scalars.atan(y), Scalars.atan(z), Scalars.atan(w));
  }

  /** Applies {@link Scalars#sinh} to each component. */
  public Vec4 sinh() {
    return new Vec4(Scalars.sinh(x), Scalars.sinh(y), Scalars.sinh(z), Scalars.sinh(w));
  }

  /** Applies {@link Scalars#cosh} to each component. */
  public Vec4 cosh() {
    return new Vec4(Scalars.cosh(x), Scalars.cosh(y), Scalars.cosh(z), Scalars.cosh(w));
  }

  /** Applies {@link Scalars#tanh} to each component. */
  public Vec4 tanh() {
    return new Vec4(Scalars.tanh(x), Scalars.tanh(y), Scalars.tanh(z), Scalars.tanh(w));
  }

  /** Applies {@link Scalars#asinh} to each component. */
  public Vec4 asinh() {
    return new Vec4(Scalars.asinh(x), Scalars.asinh(y), Scalars.asinh(z), Scalars.asinh(w));
  }

  /** Applies {@link Scalars#acosh} to each component. */
  public Vec4 acosh() {
    return new Vec4(Scalars.acosh(x), Scalars.acosh(y), Scalars.acosh(z), Scalars.acosh(w));
  }

  /** Applies {@link Scalars#atanh} to each component. */
  public Vec4 atanh() {
    return new Vec4(Scalars.atanh(x), Scalars.atanh(y), Scalars.atanh(z), Scalars.atanh(w));
  }

  /** Casts each component to an int, which rounds towards zero. */
  public IVec4 toInt() {
    return new IVec4((int) x, (int) y, (int) z, (int) w);
  }

  /** Returns the IEEE 754 bits of each component. */
  public IVec4 toBits() {
    return new IVec4(
        Float.floatToRawIntBits(x),
        Float.floatToRawIntBits(y),
        Float.floatToRawIntBits(z),
        Float.floatToRawIntBits(w));
  }

  /** Returns the vector whose components have these IEEE 754 bits. */
  public static Vec4 ofBits(IVec4 bits) {
    return new Vec4(
        Float.intBitsToFloat(bits.x()),
        Float.intBitsToFloat(bits.y()),
        Float.intBitsToFloat(bits.z()),
        Float.intBitsToFloat(bits.w()));
  }
}
