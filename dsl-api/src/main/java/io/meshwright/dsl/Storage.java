package io.meshwright.dsl;

/**
 * A device array of records in std430 layout, or in {@link ScalarLayout}. A shader that never calls
 * {@link #set} gets it as read-only. Elements are copied in and out, and are never null.
 *
 * @param <T> a record of primitives, vectors, matrices, arrays with a {@link Length} and further
 *     such records
 */
public interface Storage<T> {
  /** Returns the element at {@code index}. */
  T get(int index);

  /** Replaces the element at {@code index}. */
  void set(int index, T value);

  /** Returns the number of elements. */
  int length();
}
