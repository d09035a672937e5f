package io.meshwright.compiler.lift.model;

import org.jspecify.annotations.Nullable;

/** Stands in for {@code Objects} and {@code Enum}. */
final class ObjectsModel {
  private ObjectsModel() {}

  /** Leaves out the JDK's shortcut for one object, which a reflexive equals makes invisible. */
  static boolean equals(@Nullable Object a, @Nullable Object b) {
    return a == null ? b == null : a.equals(b);
  }

  static boolean isNull(@Nullable Object value) {
    return value == null;
  }

  static boolean nonNull(@Nullable Object value) {
    return value != null;
  }

  static Object requireNonNullElse(@Nullable Object value, Object fallback) {
    return value == null ? fallback : value;
  }

  static int checkIndex(int index, int length) {
    if (index < 0 || index >= length) {
      throw new IndexOutOfBoundsException();
    }
    return index;
  }

  @SuppressWarnings("EnumOrdinal") // the order of constants is what compareTo means
  static int compareTo(Enum<?> a, Enum<?> b) {
    return a.ordinal() - b.ordinal();
  }
}
