package io.meshwright.runtime.cpu.raster;

import io.meshwright.runtime.CompareOp;

/** Compares a fragment's depth with the stored one. */
final class DepthTest {
  /** Whether a fragment that passes stores its depth. */
  final boolean writes;

  // A fragment passes if its depth's bits less the stored ones lie in a range, which may wrap. The
  // offset moves the start of that range to the least int.
  final int offset;
  final int limit;

  DepthTest(CompareOp compare, boolean writes) {
    this.writes = writes;
    int passStart =
        switch (compare) {
          case NEVER, LESS, LESS_OR_EQUAL, ALWAYS -> Integer.MIN_VALUE;
          case EQUAL, GREATER_OR_EQUAL -> 0;
          case GREATER, NOT_EQUAL -> 1;
        };
    int passEnd =
        switch (compare) {
          case NEVER -> Integer.MIN_VALUE;
          case LESS, NOT_EQUAL -> -1;
          case EQUAL, LESS_OR_EQUAL -> 0;
          case GREATER, GREATER_OR_EQUAL, ALWAYS -> Integer.MAX_VALUE;
        };
    offset = Integer.MIN_VALUE - passStart;
    limit = passEnd + offset;
  }

  /** Returns whether it passes everything and stores nothing. */
  boolean isIdle() {
    return limit == Integer.MAX_VALUE && !writes;
  }

  /** Tests the bits of two depths that are not negative. */
  boolean passes(int depth, int stored) {
    return depth - stored + offset <= limit;
  }

  /** Returns the bits of a depth, clamped to the range from 0 to 1. */
  static int bits(float depth) {
    return Math.min(Math.max(Float.floatToRawIntBits(depth), 0), Float.floatToRawIntBits(1));
  }
}
