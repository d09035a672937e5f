package io.meshwright.compiler.lift;

/** The work that a lift may do. It turns endless or exploding code into an error within seconds. */
final class Budget {
  /** Instructions evaluated, elements allocated and values merged, over all attempts. */
  static final int MAX_STEPS = 20_000_000;

  /** Statements in the IR before it is optimized. */
  static final int MAX_STATEMENTS = 200_000;

  static final int MAX_ARRAY_LENGTH = 1 << 18;

  /** Calls inside one another. */
  static final int MAX_CALL_DEPTH = 96;

  private long steps;

  /** Returns whether there was budget left for {@code work}. */
  boolean spend(long work) {
    steps += work;
    return steps <= MAX_STEPS;
  }
}
