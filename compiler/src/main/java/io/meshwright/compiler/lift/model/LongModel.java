package io.meshwright.compiler.lift.model;

/** Stands in for {@code Long}. GPUs count bits in 32-bit words only. */
final class LongModel {
  private LongModel() {}

  private static int high(long value) {
    return (int) (value >>> 32);
  }

  private static long of(int high, int low) {
    return (long) high << 32 | Integer.toUnsignedLong(low);
  }

  static int compare(long a, long b) {
    return a < b ? -1 : a == b ? 0 : 1;
  }

  static int compareTo(Long a, Long b) {
    return compare(a, b);
  }

  static int signum(long value) {
    return compare(value, 0);
  }

  static int hashCode(long value) {
    return high(value) ^ (int) value;
  }

  static long rotateLeft(long value, int distance) {
    return value << distance | value >>> (64 - distance);
  }

  static long rotateRight(long value, int distance) {
    return rotateLeft(value, -distance);
  }

  static int bitCount(long value) {
    return Integer.bitCount(high(value)) + Integer.bitCount((int) value);
  }

  static int numberOfLeadingZeros(long value) {
    return high(value) == 0
        ? 32 + Integer.numberOfLeadingZeros((int) value)
        : Integer.numberOfLeadingZeros(high(value));
  }

  static int numberOfTrailingZeros(long value) {
    return (int) value == 0
        ? 32 + Integer.numberOfTrailingZeros(high(value))
        : Integer.numberOfTrailingZeros((int) value);
  }

  static long lowestOneBit(long value) {
    return value & -value;
  }

  static long highestOneBit(long value) {
    return value == 0 ? 0 : 1L << (63 - numberOfLeadingZeros(value));
  }

  static long reverse(long value) {
    return of(Integer.reverse((int) value), Integer.reverse(high(value)));
  }

  static long reverseBytes(long value) {
    return of(Integer.reverseBytes((int) value), Integer.reverseBytes(high(value)));
  }
}
