package io.meshwright.dsl.math;

/** A vector of two floats. Arithmetic works on each component and returns a new vector. */
public record Vec2(float x, float y) {
  /** All components 0. */
  public static final Vec2 ZERO = new Vec2(0);

  /** All components 1. */
  public static final Vec2 ONE = new Vec2(1);

  /** The unit vector along x. */
  public static final Vec2 UNIT_X = new Vec2(1, 0);

  /** The unit vector along y. */
  public static final Vec2 UNIT_Y = new Vec2(0, 1);

  /** Makes a vector whose components all equal {@code value}. */
  public Vec2(float value) {
    this(value, value);
  }

  /** Returns the component at {@code index}, clamped to the range 0 to 1. */
  public float get(int index) {
    return index <= 0 ? x : y;
  }

  /** Returns a copy with another x. */
  public Vec2 withX(float value) {
    return new Vec2(value, y);
  }

  /** Returns a copy with another y. */
  public Vec2 withY(float value) {
    return new Vec2(x, value);
  }

  /** Returns (y, x). */
  public Vec2 yx() {
    return new Vec2(y, x);
  }

  /** Returns {@code this + other}. */
  public Vec2 add(Vec2 other) {
    return new Vec2(x + other.x, y + other.y);
  }

  /** Returns {@code this + scalar}. */
  public Vec2 add(float scalar) {
    return new Vec2(x + scalar, y + scalar);
  }

  /** Returns {@code this - other}. */
  public Vec2 sub(Vec2 other) {
    return new Vec2(x - other.x, y - other.y);
  }

  /** Returns {@code this - scalar}. */
  public Vec2 sub(float scalar) {
    return new Vec2(x - scalar, y - scalar);
  }

  /** Returns {@code this * other}. */
  public Vec2 mul(Vec2 other) {
    return new Vec2(x * other.x, y * other.y);
  }

  /** Returns {@code this * scalar}. */
  public Vec2 mul(float scalar) {
    return new Vec2(x * scalar, y * scalar);
  }

  /** Returns {@code this / other}. */
  public Vec2 div(Vec2 other) {
    return new Vec2(x / other.x, y / other.y);
  }

  /** Returns {@code this / scalar}. */
  public Vec2 div(float scalar) {
    return new Vec2(x / scalar, y / scalar);
  }

  /** Returns {@code -this}. */
  public Vec2 negate() {
    return new Vec2(-x, -y);
  }

  /** Returns the absolute values. */
  public Vec2 abs() {
    return new Vec2(Math.abs(x), Math.abs(y));
  }

  /** Returns -1, 0 or 1 by the sign of each component. */
  public Vec2 sign() {
    return new Vec2(Scalars.sign(x), Scalars.sign(y));
  }

  /** Returns the smaller of each pair of components. */
  public Vec2 min(Vec2 other) {
    return new Vec2(Math.min(x, other.x), Math.min(y, other.y));
  }

  /** Returns the smaller of each component and {@code scalar}. */
  public Vec2 min(float scalar) {
    return min(new Vec2(scalar));
  }

  /** Returns the larger of each pair of components. */
  public Vec2 max(Vec2 other) {
    return new Vec2(Math.max(x, other.x), Math.max(y, other.y));
  }

  /** Returns the larger of each component and {@code scalar}. */
  public Vec2 max(float scalar) {
    return max(new Vec2(scalar));
  }

  /** Limits each component to the range from {@code low} to {@code high}. */
  public Vec2 clamp(Vec2 low, Vec2 high) {
    return max(low).min(high);
  }

  /** Limits each component to the range from {@code low} to {@code high}. */
  public Vec2 clamp(float low, float high) {
    return max(low).min(high);
  }

  /** Returns the smallest component. */
  public float minComponent() {
    return Math.min(x, y);
  }

  /** Returns the largest component. */
  public float maxComponent() {
    return Math.max(x, y);
  }

  /** Returns the sum of the products of the components. */
  public float dot(Vec2 other) {
    return x * other.x + y * other.y;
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
  public float distance(Vec2 other) {
    return sub(other).length();
  }

  /** Returns this direction with length 1. The zero vector gives NaN. */
  public Vec2 normalize() {
    return mul(Scalars.inverseSqrt(lengthSquared()));
  }

  /** Returns the z of the cross product: positive if {@code other} lies from x towards y. */
  public float cross(Vec2 other) {
    return x * other.y - y * other.x;
  }

  /** Returns this if {@code reference} points against {@code incident}, or else its negation. */
  public Vec2 faceForward(Vec2 incident, Vec2 reference) {
    return reference.dot(incident) < 0 ? this : negate();
  }

  /** Returns this incident direction mirrored at a surface with the unit {@code normal}. */
  public Vec2 reflect(Vec2 normal) {
    return sub(normal.mul(2 * dot(normal)));
  }

  /**
   * Returns this unit direction bent at a surface with the unit {@code normal}, where {@code eta}
   * is the ratio of the indices of refraction. Total internal reflection gives zero.
   */
  public Vec2 refract(Vec2 normal, float eta) {
    float cosine = dot(normal);
    float k = 1 - eta * eta * (1 - cosine * cosine);
    return k < 0 ? ZERO : mul(eta).sub(normal.mul(eta * cosine + Scalars.sqrt(k)));
  }

  /** Blends linearly: this at {@code t = 0}, and {@code other} at 1. */
  public Vec2 mix(Vec2 other, Vec2 t) {
    return new Vec2(Scalars.mix(x, other.x, t.x), Scalars.mix(y, other.y, t.y));
  }

  /** Blends linearly: this at {@code t = 0}, and {@code other} at 1. */
  public Vec2 mix(Vec2 other, float t) {
    return mix(other, new Vec2(t));
  }

  /** Returns 0 for each component below {@code edge}, and 1 for the others. */
  public Vec2 step(Vec2 edge) {
    return new Vec2(Scalars.step(edge.x, x), Scalars.step(edge.y, y));
  }

  /** Returns 0 for each component below {@code edge}, and 1 for the others. */
  public Vec2 step(float edge) {
    return step(new Vec2(edge));
  }

  /** Applies {@link Scalars#smoothstep} to each component. */
  public Vec2 smoothstep(Vec2 low, Vec2 high) {
    return new Vec2(Scalars.smoothstep(low.x, high.x, x), Scalars.smoothstep(low.y, high.y, y));
  }

  /** Applies {@link Scalars#smoothstep} to each component. */
  public Vec2 smoothstep(float low, float high) {
    return smoothstep(new Vec2(low), new Vec2(high));
  }

  /** Applies {@link Scalars#mod(float, float)} to each component. */
  public Vec2 mod(Vec2 divisor) {
    return new Vec2(Scalars.mod(x, divisor.x), Scalars.mod(y, divisor.y));
  }

  /** Applies {@link Scalars#mod(float, float)} to each component. */
  public Vec2 mod(float divisor) {
    return mod(new Vec2(divisor));
  }

  /** Applies {@link Scalars#pow} to each component. */
  public Vec2 pow(Vec2 exponent) {
    return new Vec2(Scalars.pow(x, exponent.x), Scalars.pow(y, exponent.y));
  }

  /** Applies {@link Scalars#pow} to each component. */
  public Vec2 pow(float exponent) {
    return pow(new Vec2(exponent));
  }

  /** Applies {@link Scalars#atan2} to each component, with this as the ordinate. */
  public Vec2 atan2(Vec2 abscissa) {
    return new Vec2(Scalars.atan2(x, abscissa.x), Scalars.atan2(y, abscissa.y));
  }

  /** Applies {@link Scalars#saturate} to each component. */
  public Vec2 saturate() {
    return new Vec2(Scalars.saturate(x), Scalars.saturate(y));
  }

  /** Applies {@link Scalars#floor} to each component. */
  public Vec2 floor() {
    return new Vec2(Scalars.floor(x), Scalars.floor(y));
  }

  /** Applies {@link Scalars#ceil} to each component. */
  public Vec2 ceil() {
    return new Vec2(Scalars.ceil(x), Scalars.ceil(y));
  }

  /** Applies {@link Scalars#trunc} to each component. */
  public Vec2 trunc() {
    return new Vec2(Scalars.trunc(x), Scalars.trunc(y));
  }

  /** Applies {@link Scalars#rint} to each component. */
  public Vec2 rint() {
    return new Vec2(Scalars.rint(x), Scalars.rint(y));
  }

  /** Applies {@link Scalars#fract} to each component. */
  public Vec2 fract() {
    return new Vec2(Scalars.fract(x), Scalars.fract(y));
  }

  /** Applies {@link Scalars#sqrt} to each component. */
  public Vec2 sqrt() {
    return new Vec2(Scalars.sqrt(x), Scalars.sqrt(y));
  }

  /** Applies {@link Scalars#inverseSqrt} to each component. */
  public Vec2 inverseSqrt() {
    return new Vec2(Scalars.inverseSqrt(x), Scalars.inverseSqrt(y));
  }

  /** Applies {@link Scalars#exp} to each component. */
  public Vec2 exp() {
    return new Vec2(Scalars.exp(x), Scalars.exp(y));
  }

  /** Applies {@link Scalars#exp2} to each component. */
  public Vec2 exp2() {
    return new Vec2(Scalars.exp2(x), Scalars.exp2(y));
  }

  /** Applies {@link Scalars#log} to each component. */
  public Vec2 log() {
    return new Vec2(Scalars.log(x), Scalars.log(y));
  }

  /** Applies {@link Scalars#log2} to each component. */
  public Vec2 log2() {
    return new Vec2(Scalars.log2(x), Scalars.log2(y));
  }

  /** Applies {@link Scalars#radians} to each component. */
  public Vec2 radians() {
    return new Vec2(Scalars.radians(x), Scalars.radians(y));
  }

  /** Applies {@link Scalars#degrees} to each component. */
  public Vec2 degrees() {
    return new Vec2(Scalars.degrees(x), Scalars.degrees(y));
  }

  /** Applies {@link Scalars#sin} to each component. */
  public Vec2 sin() {
    return new Vec2(Scalars.sin(x), Scalars.sin(y));
  }

  /** Applies {@link Scalars#cos} to each component. */
  public Vec2 cos() {
    return new Vec2(Scalars.cos(x), Scalars.cos(y));
  }

  /** Applies {@link Scalars#tan} to each component. */
  public Vec2 tan() {
    return new Vec2(Scalars.tan(x), Scalars.tan(y));
  }

  /** Applies {@link Scalars#asin} to each component. */
  public Vec2 asin() {
    return new Vec2(Scalars.asin(x), Scalars.asin(y));
  }

  /** Applies {@link Scalars#acos} to each component. */
  public Vec2 acos() {
    return new Vec2(Scalars.acos(x), Scalars.acos(y));
  }

  /** Applies {@link Scalars#atan} to each component. */
  public Vec2 atan() {
    return new Vec2(Scalars.atan(x), Scalars.atan(y));
  }

  /** Applies {@link Scalars#sinh} to each component. */
  public Vec2 sinh() {
    return new Vec2(Scalars.sinh(x), Scalars.sinh(y));
  }

  /** Applies {@link Scalars#cosh} to each component. */
  public Vec2 cosh() {
    return new Vec2(Scalars.cosh(x), Scalars.cosh(y));
  }

  /** Applies {@link Scalars#tanh} to each component. */
  public Vec2 tanh() {
    return new Vec2(Scalars.tanh(x), Scalars.tanh(y));
  }

  /** Applies {@link Scalars#asinh} to each component. */
  public Vec2 asinh() {
    return new Vec2(Scalars.asinh(x), Scalars.asinh(y));
  }

  /** Applies {@link Scalars#acosh} to each component. */
  public Vec2 acosh() {
    return new Vec2(Scalars.acosh(x), Scalars.acosh(y));
  }

  /** Applies {@link Scalars#atanh} to each component. */
  public Vec2 atanh() {
    return new Vec2(Scalars.atanh(x), Scalars.atanh(y));
  }

  /** Casts each component to an int, which rounds towards zero. */
  public IVec2 toInt() {
    return new IVec2((int) x, (int) y);
  }

  /** Returns the IEEE 754 bits of each component. */
  public IVec2 toBits() {
    return new IVec2(Float.floatToRawIntBits(x), Float.floatToRawIntBits(y));
  }

  /** Returns the vector whose components have these IEEE 754 bits. */
  public static Vec2 ofBits(IVec2 bits) {
    return new Vec2(Float.intBitsToFloat(bits.x()), Float.intBitsToFloat(bits.y()));
  }
}
