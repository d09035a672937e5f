package io.meshwright.dsl;

/** A device array of floats. A shader that never calls {@link #set} gets it as read-only. */
public interface FloatStorage {
  /** Returns the element at {@code index}. */
  float get(int index);

  /** Replaces the element at {@code index}. */
  void set(int index, float value);

  /** Returns the number of elements. */
  int length();
}
