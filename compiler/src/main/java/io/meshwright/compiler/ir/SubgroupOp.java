package io.meshwright.compiler.ir;

/** An operation among the active lanes of a subgroup, as {@code Subgroup} describes it. */
public enum SubgroupOp {
  /** Takes nothing and gives a bool. */
  ELECT,
  /** Takes a bool and gives a bool, as does {@link #ANY}. */
  ALL,
  ANY,
  /** Takes a bool and a constant from 0 to 3, and gives that word of the ballot. */
  BALLOT,
  /** Takes an int. */
  BROADCAST_FIRST,
  /** Takes an int and a lane, which may be any int, as does {@link #SHUFFLE}. */
  BROADCAST,
  SHUFFLE,
  /** Takes an int or a float, and has a combiner, as do the scans. */
  REDUCE,
  INCLUSIVE_SCAN,
  EXCLUSIVE_SCAN
}
