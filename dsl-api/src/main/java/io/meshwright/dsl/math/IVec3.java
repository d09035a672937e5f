package io.meshwright.dsl.math;

/**
 * A vector of three ints. Arithmetic works on each component as Java's operators do: it wraps
 * around, and division rounds towards zero.
 */
public record IVec3(int x, int y, int z) {
  /** All components 0. */
  public static final IVec3 ZERO = new IVec3(0);

  /** All components 1. */
  public static final IVec3 ONE = new IVec3(1);

  /** Makes a vector whose components all equal {@code value}. */
  public IVec3(int value) {
    this(value, value, value);
  }

  /** Extends {@code xy} by a third component. */
  public IVec3(IVec2 xy, int z) {
    this(xy.x(), xy.y(), z);
  }

  /** Returns the component at {@code index}, clamped to the range 0 to 2. */
  public int get(int index) {
    return index <= 0 ? x : index == 1 ? y : z;
  }

  /** Returns a copy with another x. */
  public IVec3 withX(int value) {
    return new IVec3(value, y, z);
  }

  /** Returns a copy with another y. */
  public IVec3 withY(int value) {
    return new IVec3(x, value, z);
  }

  /** Returns a copy with another z. */
  public IVec3 withZ(int value) {
    return new IVec3(x, y, value);
  }

  /** Returns (x, y). */
  public IVec2 xy() {
    return new IVec2(x, y);
  }

  /** Returns (x, z). */
  public IVec2 xz() {
    return new IVec2(x, z);
  }

  /** Returns (y, z). */
  public IVec2 yz() {
    return new IVec2(y, z);
  }

  /** Returns (y, z, x). */
  public IVec3 yzx() {
    return new IVec3(y, z, x);
  }

  /** Returns (z, x, y). */
  public IVec3 zxy() {
    return new IVec3(z, x, y);
  }

  /** Returns (z, y, x). */
  public IVec3 zyx() {
    return new IVec3(z, y, x);
  }

  /** Returns {@code this + other}. */
  public IVec3 add(IVec3 other) {
    return new IVec3(x + other.x, y + other.y, z + other.z);
  }

  /** Returns {@code this + scalar}. */
  public IVec3 add(int scalar) {
    return new IVec3(x + scalar, y + scalar, z + scalar);
  }

  /** Returns {@code this - other}. */
  public IVec3 sub(IVec3 other) {
    return new IVec3(x - other.x, y - other.y, z - other.z);
  }

  /** Returns {@code this - scalar}. */
  public IVec3 sub(int scalar) {
    return new IVec3(x - scalar, y - scalar, z - scalar);
  }

  /** Returns {@code this * other}. */
  public IVec3 mul(IVec3 other) {
    return new IVec3(x * other.x, y * other.y, z * other.z);
  }

  /** Returns {@code this * scalar}. */
  public IVec3 mul(int scalar) {
    return new IVec3(x * scalar, y * scalar, z * scalar);
  }

  /** Returns {@code this / other}. */
  public IVec3 div(IVec3 other) {
    return new IVec3(x / other.x, y / other.y, z / other.z);
  }

  /** Returns {@code this / scalar}. */
  public IVec3 div(int scalar) {
    return new IVec3(x / scalar, y / scalar, z / scalar);
  }

  /** Returns {@code -this}. */
  public IVec3 negate() {
    return new IVec3(-x, -y, -z);
  }

  /** Returns the absolute values. */
  public IVec3 abs() {
    return new IVec3(Math.abs(x), Math.abs(y), Math.abs(z));
  }

  /** Returns -1, 0 or 1 by the sign of each component. */
  public IVec3 sign() {
    return new IVec3(Scalars.sign(x), Scalars.sign(y), Scalars.sign(z));
  }

  /** Returns the smaller of each pair of components. */
  public IVec3 min(IVec3 other) {
    return new IVec3(Math.min(x, other.x), Math.min(y, other.y), Math.min(z, other.z));
  }

  /** Returns the smaller of each component and {@code scalar}. */
  public IVec3 min(int scalar) {
    return min(new IVec3(scalar));
  }

  /** Returns the larger of each pair of components. */
  public IVec3 max(IVec3 other) {
    return new IVec3(Math.max(x, other.x), Math.max(y, other.y), Math.max(z, other.z));
  }

  /** Returns the larger of each component and {@code scalar}. */
  public IVec3 max(int scalar) {
    return max(new IVec3(scalar));
  }

  /** Limits each component to the range from {@code low} to {@code high}. */
  public IVec3 clamp(IVec3 low, IVec3 high) {
    return max(low).min(high);
  }

  /** Limits each component to the range from {@code low} to {@code high}. */
  public IVec3 clamp(int low, int high) {
    return max(low).min(high);
  }

  /** Returns the smallest component. */
  public int minComponent() {
    return Math.min(Math.min(x, y), z);
  }

  /** Returns the largest component. */
  public int maxComponent() {
    return Math.max(Math.max(x, y), z);
  }

  /** Returns the sum of the products of the components. */
  public int dot(IVec3 other) {
    return x * other.x + y * other.y + z * other.z;
  }

  /** Applies {@link Scalars#mod(int, int)} to each component. */
  public IVec3 mod(IVec3 divisor) {
    return new IVec3(
        Scalars.mod(x, divisor.x), Scalars.mod(y, divisor.y), Scalars.mod(z, divisor.z));
  }

  /** Applies {@link Scalars#mod(int, int)} to each component. */
  public IVec3 mod(int divisor) {
    return mod(new IVec3(divisor));
  }

  /** Returns {@code this & other}. */
  public IVec3 and(IVec3 other) {
    return new IVec3(x & other.x, y & other.y, z & other.z);
  }

  /** Returns {@code this & scalar}. */
  public IVec3 and(int scalar) {
    return new IVec3(x & scalar, y & scalar, z & scalar);
  }

  /** Returns {@code this | other}. */
  public IVec3 or(IVec3 other) {
    return new IVec3(x | other.x, y | other.y, z | other.z);
  }

  /** Returns {@code this | scalar}. */
  public IVec3 or(int scalar) {
    return new IVec3(x | scalar, y | scalar, z | scalar);
  }

  /** Returns {@code this ^ other}. */
  public IVec3 xor(IVec3 other) {
    return new IVec3(x ^ other.x, y ^ other.y, z ^ other.z);
  }

  /** Returns {@code this ^ scalar}. */
  public IVec3 xor(int scalar) {
    return new IVec3(x ^ scalar, y ^ scalar, z ^ scalar);
  }

  /** Returns {@code ~this}. */
  public IVec3 not() {
    return new IVec3(~x, ~y, ~z);
  }

  /** Returns {@code this << bits}. */
  public IVec3 shiftLeft(int bits) {
    return new IVec3(x << bits, y << bits, z << bits);
  }

  /** Returns {@code this >> bits}. */
  public IVec3 shiftRight(int bits) {
    return new IVec3(x >> bits, y >> bits, z >> bits);
  }

  /** Returns {@code this >>> bits}. */
  public IVec3 shiftRightUnsigned(int bits) {
    return new IVec3(x >>> bits, y >>> bits, z >>> bits);
  }

  /** Converts each component to the nearest float. */
  public Vec3 toFloat() {
    return new Vec3((float) x, (float) y, (float) z);
  }
}
