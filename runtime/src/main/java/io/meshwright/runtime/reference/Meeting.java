package io.meshwright.runtime.reference;

import java.util.BitSet;
import java.util.stream.IntStream;

/** The lanes that are active in one call, and the value that each has brought. */
final class Meeting {
  private final BitSet active;
  private final int[] offers;

  Meeting(BitSet active, int[] offers) {
    this.active = active;
    this.offers = offers;
  }

  /** Returns the active lanes, from the lowest. */
  IntStream lanes() {
    return active.stream();
  }

  int first() {
    return active.nextSetBit(0);
  }

  boolean isActive(int lane) {
    return lane >= 0 && active.get(lane);
  }

  /** Returns the value of an active lane. */
  int offer(int lane) {
    return offers[lane];
  }
}
