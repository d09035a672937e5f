package io.meshwright.dsl;

/** A set of up to 128 lanes. Lane {@code i} is bit {@code i % 32} of word {@code i / 32}. */
public record Ballot(int word0, int word1, int word2, int word3) {

  /** Returns whether {@code lane} is in the set. */
  public boolean contains(int lane) {
    int word = lane < 64 ? (lane < 32 ? word0 : word1) : (lane < 96 ? word2 : word3);
    return (word >>> lane & 1) != 0 && lane >= 0 && lane < 128;
  }

  /** Returns the number of lanes in the set. */
  public int count() {
    return Integer.bitCount(word0)
        + Integer.bitCount(word1)
        + Integer.bitCount(word2)
        + Integer.bitCount(word3);
  }

  /** Returns the number of lanes in the set below {@code lane}: its place in a compacted list. */
  public int countBelow(int lane) {
    return lowBits(word0, lane)
        + lowBits(word1, lane - 32)
        + lowBits(word2, lane - 64)
        + lowBits(word3, lane - 96);
  }

  private static int lowBits(int word, int count) {
    return Integer.bitCount(count >= 32 ? word : word & ((1 << Math.max(count, 0)) - 1));
  }

  /** Returns the lowest lane in the set, or -1 if it is empty. */
  public int first() {
    return word0 != 0
        ? Integer.numberOfTrailingZeros(word0)
        : word1 != 0
            ? 32 + Integer.numberOfTrailingZeros(word1)
            : word2 != 0
                ? 64 + Integer.numberOfTrailingZeros(word2)
                : word3 != 0 ? 96 + Integer.numberOfTrailingZeros(word3) : -1;
  }

  /** Returns the highest lane in the set, or -1 if it is empty. */
  public int last() {
    return word3 != 0
        ? 127 - Integer.numberOfLeadingZeros(word3)
        : word2 != 0
            ? 95 - Integer.numberOfLeadingZeros(word2)
            : word1 != 0
                ? 63 - Integer.numberOfLeadingZeros(word1)
                : 31 - Integer.numberOfLeadingZeros(word0);
  }
}
