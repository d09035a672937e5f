package io.meshwright.dsl;

/** How a {@link Subgroup} combines values. The bitwise ones take ints only. */
public enum Combiner {
  /** The sum; of nothing, 0. */
  ADD,
  /** The product; of nothing, 1. */
  MUL,
  /** The least; of nothing, the greatest int or positive infinity. */
  MIN,
  /** The greatest; of nothing, the least int or negative infinity. */
  MAX,
  /** The bits set in all; of nothing, -1. */
  AND,
  /** The bits set in any; of nothing, 0. */
  OR,
  /** The bits set in an odd number; of nothing, 0. */
  XOR
}
