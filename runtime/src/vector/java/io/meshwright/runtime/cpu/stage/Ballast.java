package io.meshwright.runtime.cpu.stage;

import static jdk.incubator.vector.IntVector.SPECIES_PREFERRED;
import static jdk.incubator.vector.IntVector.broadcast;

/**
 * Keeps the vectors of a long loop off the heap before JDK 25. Once a method has 18,000 nodes,
 * HotSpot puts off all further inlining, and the call of the Vector API in which that happens may
 * be left to allocate (JDK-8352963). So such a method starts with enough calls that come to no
 * harm, and to no machine code.
 */
@SuppressWarnings("CheckReturnValue")
public final class Ballast {
  private static final boolean NEEDED = Runtime.version().feature() < 25;

  private Ballast() {}

  /** Adds 160 calls. A loop would be parsed only once. */
  public static void add() {
    if (NEEDED) {
      forty();
      forty();
      forty();
      forty();
    }
  }

  private static void forty() {
    eight();
    eight();
    eight();
    eight();
    eight();
  }

  /** Too long for the first-tier compiler to inline, which would then run out of registers. */
  private static void eight() {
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
