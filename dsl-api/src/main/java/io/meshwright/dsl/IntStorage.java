package io.meshwright.dsl;

/**
 * A device array of ints. A shader that never changes it gets it as read-only. Its updates are
 * atomic among all invocations of a draw; on the host they are a plain read and write.
 */
public interface IntStorage {
  /** Returns the element at {@code index}. */
  int get(int index);

  /** Replaces the element at {@code index}. */
  void set(int index, int value);

  /** Returns the number of elements. */
  int length();

  /** Adds {@code value} to an element, atomically, and returns the element as it was. */
  default int getAndAdd(int index, int value) {
    int before = get(index);
    set(index, before + value);
    return before;
  }

  /**
   * Keeps the lesser of {@code value} and an element, atomically, and returns the element as it
   * was.
   */
  default int getAndMin(int index, int value) {
    int before = get(index);
    set(index, Math.min(before, value));
    return before;
  }

  /**
   * Keeps the greater of {@code value} and an element, atomically, and returns the element as it
   * was.
   */
  default int getAndMax(int index, int value) {
    int before = get(index);
    set(index, Math.max(before, value));
    return before;
  }

  /**
   * Clears the bits that {@code value} lacks in an element, atomically, and returns the element as
   * it was.
   */
  default int getAndAnd(int index, int value) {
    int before = get(index);
    set(index, before & value);
    return before;
  }

  /**
   * Sets the bits of {@code value} in an element, atomically, and returns the element as it was.
   */
  default int getAndOr(int index, int value) {
    int before = get(index);
    set(index, before | value);
    return before;
  }

  /**
   * Flips the bits of {@code value} in an element, atomically, and returns the element as it was.
   */
  default int getAndXor(int index, int value) {
    int before = get(index);
    set(index, before ^ value);
    return before;
  }

  /** Replaces an element, atomically, and returns the element as it was. */
  default int getAndSet(int index, int value) {
    int before = get(index);
    set(index, value);
    return before;
  }

  /** Replaces an element if it is {@code expected}, atomically, and returns it as it was. */
  default int compareAndExchange(int index, int expected, int value) {
    int before = get(index);
    if (before == expected) {
      set(index, value);
    }
    return before;
  }
}
