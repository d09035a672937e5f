package io.meshwright.dsl.math;

/**
 * A vector of two ints. Arithmetic works on each component as Java's operators do: it wraps around,
 * and division rounds towards zero.
 */
public record IVec2(int x, int y) {
  /** All components 0. */
  public static final IVec2 ZERO = new IVec2(0);

  /** All components 1. */
  public static final IVec2 ONE = new IVec2(1);

  /** Makes a vector whose components all equal {@code value}. */
  public IVec2(int value) {
    this(value, value);
  }

  /** Returns the component at {@code index}, clamped to the range 0 to 1. */
  public int get(int index) {
    return index <= 0 ? x : y;
  }

  /** Returns a copy with another x. */
  public IVec2 withX(int value) {
    return new IVec2(value, y);
  }

  /** Returns a copy with another y. */
  public IVec2 withY(int value) {
    return new IVec2(x, value);
  }

  /** Returns (y, x). */
  public IVec2 yx() {
    return new IVec2(y, x);
  }

  /** Returns {@code this + other}. */
  public IVec2 add(IVec2 other) {
    return new IVec2(x + other.x, y + other.y);
  }

  /** Returns {@code this + scalar}. */
  public IVec2 add(int scalar) {
    return new IVec2(x + scalar, y + scalar);
  }

  /** Returns {@code this - other}. */
  public IVec2 sub(IVec2 other) {
    return new IVec2(x - other.x, y - other.y);
  }

  /** Returns {@code this - scalar}. */
  public IVec2 sub(int scalar) {
    return new IVec2(x - scalar, y - scalar);
  }

  /** Returns {@code this * other}. */
  public IVec2 mul(IVec2 other) {
    return new IVec2(x * other.x, y * other.y);
  }

  /** Returns {@code this * scalar}. */
  public IVec2 mul(int scalar) {
    return new IVec2(x * scalar, y * scalar);
  }

  /** Returns {@code this / other}. */
  public IVec2 div(IVec2 other) {
    return new IVec2(x / other.x, y / other.y);
  }

  /** Returns {@code this / scalar}. */
  public IVec2 div(int scalar) {
    return new IVec2(x / scalar, y / scalar);
  }

  /** Returns {@code -this}. */
  public IVec2 negate() {
    return new IVec2(-x, -y);
  }

  /** Returns the absolute values. */
  public IVec2 abs() {
    return new IVec2(Math.abs(x), Math.abs(y));
  }

  /** Returns -1, 0 or 1 by the sign of each component. */
  public IVec2 sign() {
    return new IVec2(Scalars.sign(x), Scalars.sign(y));
  }

  /** Returns the smaller of each pair of components. */
  public IVec2 min(IVec2 other) {
    return new IVec2(Math.min(x, other.x), Math.min(y, other.y));
  }

  /** Returns the smaller of each component and {@code scalar}. */
  public IVec2 min(int scalar) {
    return min(new IVec2(scalar));
  }

  /** Returns the larger of each pair of components. */
  public IVec2 max(IVec2 other) {
    return new IVec2(Math.max(x, other.x), Math.max(y, other.y));
  }

  /** Returns the larger of each component and {@code scalar}. */
  public IVec2 max(int scalar) {
    return max(new IVec2(scalar));
  }

  /** Limits each component to the range from {@code low} to {@code high}. */
  public IVec2 clamp(IVec2 low, IVec2 high) {
    return max(low).min(high);
  }

  /** Limits each component to the range from {@code low} to {@code high}. */
  public IVec2 clamp(int low, int high) {
    return max(low).min(high);
  }

  /** Returns the smallest component. */
  public int minComponent() {
    return Math.min(x, y);
  }

  /** Returns the largest component. */
  public int maxComponent() {
    return Math.max(x, y);
  }

  /** Returns the sum of the products of the components. */
  public int dot(IVec2 other) {
    return x * other.x + y * other.y;
  }

  /** Applies {@link Scalars#mod(int, int)} to each component. */
  public IVec2 mod(IVec2 divisor) {
    return new IVec2(Scalars.mod(x, divisor.x), Scalars.mod(y, divisor.y));
  }

  /** Applies {@link Scalars#mod(int, int)} to each component. */
  public IVec2 mod(int divisor) {
    return mod(new IVec2(divisor));
  }

  /** Returns {@code this & other}. */
  public IVec2 and(IVec2 other) {
    return new IVec2(x & other.x, y & other.y);
  }

  /** Returns {@code this & scalar}. */
  public IVec2 and(int scalar) {
    return new IVec2(x & scalar, y & scalar);
  }

  /** Returns {@code this | other}. */
  public IVec2 or(IVec2 other) {
    return new IVec2(x | other.x, y | other.y);
  }

  /** Returns {@code this | scalar}. */
  public IVec2 or(int scalar) {
    return new IVec2(x | scalar, y | scalar);
  }

  /** Returns {@code this ^ other}. */
  public IVec2 xor(IVec2 other) {
    return new IVec2(x ^ other.x, y ^ other.y);
  }

  /** Returns {@code this ^ scalar}. */
  public IVec2 xor(int scalar) {
    return new IVec2(x ^ scalar, y ^ scalar);
  }

  /** Returns {@code ~this}. */
  public IVec2 not() {
    return new IVec2(~x, ~y);
  }

  /** Returns {@code this << bits}. */
  public IVec2 shiftLeft(int bits) {
    return new IVec2(x << bits, y << bits);
  }

  /** Returns {@code this >> bits}. */
  public IVec2 shiftRight(int bits) {
    return new IVec2(x >> bits, y >> bits);
  }

  /** Returns {@code this >>> bits}. */
  public IVec2 shiftRightUnsigned(int bits) {
    return new IVec2(x >>> bits, y >>> bits);
  }

  /** Converts each component to the nearest float. */
  public Vec2 toFloat() {
    return new Vec2((float) x, (float) y);
  }
}
