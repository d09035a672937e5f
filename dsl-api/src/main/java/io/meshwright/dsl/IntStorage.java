package io.meshwright.dsl;

/** A device array of ints. A shader that never calls {@link #set} gets it as read-only. */
public interface IntStorage {
  /** Returns the element at {@code index}. */
  int get(int index);

  /** Replaces the element at {@code index}. */
  void set(int index, int value);

  /** Returns the number of elements. */
  int length();
}
