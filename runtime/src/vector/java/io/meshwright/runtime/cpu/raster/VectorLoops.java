package io.meshwright.runtime.cpu.raster;

import io.meshwright.runtime.cpu.stage.Fragments;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * What the loops of {@link Lanes} on the widest vectors of the machine share.
 *
 * <p>They use only what JDK 17 compiles to instructions: no masked access, no mask to or from bits,
 * no cast of floats to ints. No vector is passed to a method of ours, where one that the JIT does
 * not inline would make it an object.
 */
final class VectorLoops {
  static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  static final int LENGTH = INTS.length();
  static final int ONE = Float.floatToRawIntBits(1);

  static final int ROUNDED_ZERO = Float.floatToRawIntBits(ScalarLanes.ROUNDER);

  /** The number of each lane. */
  static final int[] NUMBERS = IntStream.range(0, LENGTH).toArray();

  private VectorLoops() {}

  /** Returns whether vectors are long enough to pay, and short enough for the spare words. */
  static boolean fits() {
    return LENGTH >= 4 && LENGTH <= Fragments.SPARE && FLOATS.length() == LENGTH;
  }
}
