package io.meshwright.compiler.lift.model;

/** Stands in for {@code Integer}. */
final class IntegerModel {
  private IntegerModel() {}

  static int compare(int a, int b) {
    return a < b ? -1 : a == b ? 0 : 1;
  }

  static int compareTo(Integer a, Integer b) {
    return compare(a, b);
  }

  static int signum(int value) {
    return Math.max(-1, Math.min(value, 1));
  }

  static long toUnsignedLong(int value) {
    return value & 0xFFFF_FFFFL;
  }

  static int rotateLeft(int value, int distance) {
    return value << distance | value >>> (32 - distance);
  }

  static int rotateRight(int value, int distance) {
    return rotateLeft(value, -distance);
  }

  static int lowestOneBit(int value) {
    return value & -value;
  }

  static int highestOneBit(int value) {
    return value == 0 ? 0 : 1 << (31 - Integer.numberOfLeadingZeros(value));
  }

  static int reverseBytes(int value) {
    int pairsSwapped = (value & 0x00FF_00FF) << 8 | (value >>> 8 & 0x00FF_00FF);
    return rotateLeft(pairsSwapped, 16);
  }

  static int compress(int value, int mask) {
    int result = 0;
    for (int left = mask, bit = 1; left != 0; left &= left - 1, bit <<= 1) {
      result |= (value & lowestOneBit(left)) != 0 ? bit : 0;
    }
    return result;
  }

  static int expand(int value, int mask) {
    int result = 0;
    for (int left = mask, bit = 1; left != 0; left &= left - 1, bit <<= 1) {
      result |= (value & bit) != 0 ? lowestOneBit(left) : 0;
    }
    return result;
  }
}
