package io.meshwright.compiler.lift.model;

/** Stands in for {@code Byte}, {@code Short}, {@code Character} and {@code Boolean}. */
final class NarrowModel {
  private NarrowModel() {}

  static int toUnsignedInt(byte value) {
    return value & 0xFF;
  }

  static int toUnsignedInt(short value) {
    return value & 0xFFFF;
  }

  static long toUnsignedLong(byte value) {
    return value & 0xFF;
  }

  static long toUnsignedLong(short value) {
    return value & 0xFFFF;
  }

  static int compare(byte a, byte b) {
    return a - b;
  }

  static int compare(short a, short b) {
    return a - b;
  }

  static int compare(char a, char b) {
    return a - b;
  }

  static int compare(boolean a, boolean b) {
    return (a ? 1 : 0) - (b ? 1 : 0);
  }

  static short reverseBytes(short value) {
    return (short) ((value >> 8 & 0xFF) | value << 8);
  }
}
