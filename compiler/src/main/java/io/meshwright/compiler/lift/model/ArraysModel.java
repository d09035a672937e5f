package io.meshwright.compiler.lift.model;

/** Stands in for {@code Arrays.fill} and {@code System.arraycopy}. */
final class ArraysModel {
  private ArraysModel() {}

  static void fill(Object[] array, Object value) {
    fill(array, 0, array.length, value);
  }

  static void fill(Object[] array, int from, int to, Object value) {
    for (int i = from; i < to; i++) {
      array[i] = value;
    }
  }

  static void arraycopy(Object[] source, int from, Object[] target, int to, int length) {
    // The direction matters only if the two are one array, and is harmless otherwise.
    for (int i = 0; i < length; i++) {
      int at = from < to ? length - 1 - i : i;
      target[to + at] = source[from + at];
    }
  }
}
