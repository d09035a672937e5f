package io.meshwright.runtime.cpu.kernel;

import static jdk.incubator.vector.IntVector.SPECIES_PREFERRED;
import static jdk.incubator.vector.IntVector.broadcast;

/**
 * Keeps the vectors of a wide step off the heap before JDK 25. Once a method has 18,000 nodes,
 * HotSpot puts off all further inlining, and the call of the Vector API in which that happens may
 * be left to allocate (JDK-8352963). So a step starts with enough of these calls, which come to no
 * harm and to no machine code.
 */
final class Ballast {
  private Ballast() {}

  /** Too long for the first-tier compiler to inline, which would then run out of registers. */
  @SuppressWarnings("CheckReturnValue")
  static void add() {
    broadcast(SPECIES_PREFERRED, 0);
    broadcast(SPECIES_PREFERRED, 0);
    broadcast(SPECIES_PREFERRED, 0);
    broadcast(SPECIES_PREFERRED, 0);
    broadcast(SPECIES_PREFERRED, 0);
    broadcast(SPECIES_PREFERRED, 0);
    broadcast(SPECIES_PREFERRED, 0);
    broadcast(SPECIES_PREFERRED, 0);
  }
}
