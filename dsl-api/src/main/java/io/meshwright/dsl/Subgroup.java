package io.meshwright.dsl;

/**
 * The invocations of a workgroup that run in step with this one, each in a lane. They exchange
 * values without shared memory or barriers.
 *
 * <p>An operation takes in the <em>active</em> lanes: those that reach the same call through the
 * same branches, in the same turn of each loop. Lanes that part at a statement are together again
 * after it. The size differs between devices, so a shader must not assume one.
 */
public interface Subgroup {
  /** Returns the number of lanes: a power of two up to 128. Not all need hold an invocation. */
  int size();

  /** Returns this invocation's lane. */
  int lane();

  /** Returns this subgroup's number in its workgroup. */
  int index();

  /** Returns the number of subgroups in the workgroup. */
  int count();

  /** Returns true in the lowest active lane alone. */
  boolean elect();

  /** Returns whether {@code condition} holds in all active lanes. */
  boolean all(boolean condition);

  /** Returns whether {@code condition} holds in any active lane. */
  boolean any(boolean condition);

  /** Returns whether all active lanes have the same value. */
  default boolean allEqual(int value) {
    return all(value == broadcastFirst(value));
  }

  /** Returns the active lanes in which {@code condition} holds. */
  Ballot ballot(boolean condition);

  /** Returns the value of the lowest active lane. */
  int broadcastFirst(int value);

  /** Returns the value of the lowest active lane. */
  default float broadcastFirst(float value) {
    return Float.intBitsToFloat(broadcastFirst(Float.floatToRawIntBits(value)));
  }

  /** As {@link #shuffle(int, int)}, but faster, where all active lanes name the same lane. */
  int broadcast(int value, int lane);

  /** As {@link #shuffle(float, int)}, but faster, where all active lanes name the same lane. */
  default float broadcast(float value, int lane) {
    return Float.intBitsToFloat(broadcast(Float.floatToRawIntBits(value), lane));
  }

  /** Returns the value of {@code lane}. If that lane is not active, the result is unspecified. */
  int shuffle(int value, int lane);

  /** Returns the value of {@code lane}. If that lane is not active, the result is unspecified. */
  default float shuffle(float value, int lane) {
    return Float.intBitsToFloat(shuffle(Float.floatToRawIntBits(value), lane));
  }

  /** Combines the values of all active lanes. The combiner must be a constant. */
  int reduce(Combiner combiner, int value);

  /** Combines the values of all active lanes, in any order. */
  float reduce(Combiner combiner, float value);

  /** Combines the values of the active lanes up to and including this one. */
  int inclusiveScan(Combiner combiner, int value);

  /** Combines the values of the active lanes up to and including this one, in any order. */
  float inclusiveScan(Combiner combiner, float value);

  /** Combines the values of the active lanes below this one. */
  int exclusiveScan(Combiner combiner, int value);

  /** Combines the values of the active lanes below this one, in any order. */
  float exclusiveScan(Combiner combiner, float value);
}
