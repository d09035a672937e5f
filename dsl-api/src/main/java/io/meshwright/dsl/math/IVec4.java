package io.meshwright.dsl.math;

/**
 * A vector of four ints. Arithmetic works on each component as Java's operators do: it wraps
 * around, and division rounds towards zero.
 */
public record IVec4(int x, int y, int z, int w) {
  /** All components 0. */
  public static final IVec4 ZERO = new IVec4(0);

  /** All components 1. */
  public static final IVec4 ONE = new IVec4(1);

  /** Makes a vector whose components all equal {@code value}. */
  public IVec4(int value) {
    this(value, value, value, value);
  }

  /** Extends {@code xy} by two components. */
  public IVec4(IVec2 xy, int z, int w) {
    this(xy.x(), xy.y(), z, w);
  }

  /** Joins two pairs. */
  public IVec4(IVec2 xy, IVec2 zw) {
    this(xy.x(), xy.y(), zw.x(), zw.y());
  }

  /** Extends {@code xyz} by a fourth component. */
  public IVec4(IVec3 xyz, int w) {
    this(xyz.x(), xyz.y(), xyz.z(), w);
  }

  /** Returns the component at {@code index}, clamped to the range 0 to 3. */
  public int get(int index) {
    return index <= 0 ? x : index == 1 ? y : index == 2 ? z : w;
  }

  /** Returns a copy with another x. */
  public IVec4 withX(int value) {
    return new IVec4(value, y, z, w);
  }

  /** Returns a copy with another y. */
  public IVec4 withY(int value) {
    return new IVec4(x, value, z, w);
  }

  /** Returns a copy with another z. */
  public IVec4 withZ(int value) {
    return new IVec4(x, y, value, w);
  }

  /** Returns a copy with another w. */
  public IVec4 withW(int value) {
    return new IVec4(x, y, z, value);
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

  /** Returns (z, w). */
  public IVec2 zw() {
    return new IVec2(z, w);
  }

  /** Returns (x, y, z). */
  public IVec3 xyz() {
    return new IVec3(x, y, z);
  }

  /** Returns (w, z, y, x). */
  public IVec4 wzyx() {
    return new IVec4(w, z, y, x);
  }

  /** Returns {@code this + other}. */
  public IVec4 add(IVec4 other) {
    return new IVec4(x + other.x, y + other.y, z + other.z, w + other.w);
  }

  /** Returns {@code this + scalar}. */
  public IVec4 add(int scalar) {
    return new IVec4(x + scalar, y + scalar, z + scalar, w + scalar);
  }

  /** Returns {@code this - other}. */
  public IVec4 sub(IVec4 other) {
    return new IVec4(x - other.x, y - other.y, z - other.z, w - other.w);
  }

  /** Returns {@code this - scalar}. */
  public IVec4 sub(int scalar) {
    return new IVec4(x - scalar, y - scalar, z - scalar, w - scalar);
  }

  /** Returns {@code this * other}. */
  public IVec4 mul(IVec4 other) {
    return new IVec4(x * other.x, y * other.y, z * other.z, w * other.w);
  }

  /** Returns {@code this * scalar}. */
  public IVec4 mul(int scalar) {
    return new IVec4(x * scalar, y * scalar, z * scalar, w * scalar);
  }

  /** Returns {@code this / other}. */
  public IVec4 div(IVec4 other) {
    return new IVec4(x / other.x, y / other.y, z / other.z, w / other.w);
  }

  /** Returns {@code this / scalar}. */
  public IVec4 div(int scalar) {
    return new IVec4(x / scalar, y / scalar, z / scalar, w / scalar);
  }

  /** Returns {@code -this}. */
  public IVec4 negate() {
    return new IVec4(-x, -y, -z, -w);
  }

  /** Returns the absolute values. */
  public IVec4 abs() {
    return new IVec4(Math.abs(x), Math.abs(y), Math.abs(z), Math.abs(w));
  }

  /** Returns -1, 0 or 1 by the sign of each component. */
  public IVec4 sign() {
    return new IVec4(Scalars.sign(x), Scalars.sign(y), Scalars.sign(z), Scalars.sign(w));
  }

  /** Returns the smaller of each pair of components. */
  public IVec4 min(IVec4 other) {
    return new IVec4(
        Math.min(x, other.x), Math.min(y, other.y), Math.min(z, other.z), Math.min(w, other.w));
  }

  /** Returns the smaller of each component and {@code scalar}. */
  public IVec4 min(int scalar) {
    return min(new IVec4(scalar));
  }

  /** Returns the larger of each pair of components. */
  public IVec4 max(IVec4 other) {
    return new IVec4(
        Math.max(x, other.x), Math.max(y, other.y), Math.max(z, other.z), Math.max(w, other.w));
  }

  /** Returns the larger of each component and {@code scalar}. */
  public IVec4 max(int scalar) {
    return max(new IVec4(scalar));
  }

  /** Limits each component to the range from {@code low} to {@code high}. */
  public IVec4 clamp(IVec4 low, IVec4 high) {
    return max(low).min(high);
  }

  /** Limits each component to the range from {@code low} to {@code high}. */
  public IVec4 clamp(int low, int high) {
    return max(low).min(high);
  }

  /** Returns the smallest component. */
  public int minComponent() {
    return Math.min(Math.min(Math.min(x, y), z), w);
  }

  /** Returns the largest component. */
  public int maxComponent() {
    return Math.max(Math.max(Math.max(x, y), z), w);
  }

  /** Returns the sum of the products of the components. */
  public int dot(IVec4 other) {
    return x * other.x + y * other.y + z * other.z + w * other.w;
  }

  /** Applies {@link Scalars#mod(int, int)} to each component. */
  public IVec4 mod(IVec4 divisor) {
    return new IVec4(
        Scalars.mod(x, divisor.x),
        Scalars.mod(y, divisor.y),
        Scalars.mod(z, divisor.z),
        Scalars.mod(w, divisor.w));
  }

  /** Applies {@link Scalars#mod(int, int)} to each component. */
  public IVec4 mod(int divisor) {
    return mod(new IVec4(divisor));
  }

  /** Returns {@code this & other}. */
  public IVec4 and(IVec4 other) {
    return new IVec4(x & other.x, y & other.y, z & other.z, w & other.w);
  }

  /** Returns {@code this & scalar}. */
  public IVec4 and(int scalar) {
    return new IVec4(x & scalar, y & scalar, z & scalar, w & scalar);
  }

  /** Returns {@code this | other}. */
  public IVec4 or(IVec4 other) {
    return new IVec4(x | other.x, y | other.y, z | other.z, w | other.w);
  }

  /** Returns {@code this | scalar}. */
  public IVec4 or(int scalar) {
    return new IVec4(x | scalar, y | scalar, z | scalar, w | scalar);
  }

  /** Returns {@code this ^ other}. */
  public IVec4 xor(IVec4 other) {
    return new IVec4(x ^ other.x, y ^ other.y, z ^ other.z, w ^ other.w);
  }

  /** Returns {@code this ^ scalar}. */
  public IVec4 xor(int scalar) {
    return new IVec4(x ^ scalar, y ^ scalar, z ^ scalar, w ^ scalar);
  }

  /** Returns {@code ~this}. */
  public IVec4 not() {
    return new IVec4(~x, ~y, ~z, ~w);
  }

  /** Returns {@code this << bits}. */
  public IVec4 shiftLeft(int bits) {
    return new IVec4(x << bits, y << bits, z << bits, w << bits);
  }

  /** Returns {@code this >> bits}. */
  public IVec4 shiftRight(int bits) {
    return new IVec4(x >> bits, y >> bits, z >> bits, w >> bits);
  }

  /** Returns {@code this >>> bits}. */
  public IVec4 shiftRightUnsigned(int bits) {
    return new IVec4(x >>> bits, y >>> bits, z >>> bits, w >>> bits);
  }

  /** Converts each component to the nearest float. */
  public Vec4 toFloat() {
    return new Vec4((float) x, (float) y, (float) z, (float) w);
  }
}
