package io.meshwright.compiler.analysis;

/** The ints from {@code min} to {@code max}, both included. */
public record Range(long min, long max) {
  /** Every int. */
  public static final Range ALL = new Range(Integer.MIN_VALUE, Integer.MAX_VALUE);

  /** Returns whether all of this range lies from {@code low} to {@code high}. */
  public boolean within(long low, long high) {
    return min >= low && max <= high;
  }

  /** Returns whether {@code value} is in this range. */
  public boolean contains(long value) {
    return min <= value && value <= max;
  }

  /** Returns the range of a wrapping operation whose exact results lie between the bounds. */
  static Range wrapping(long min, long max) {
    Range exact = new Range(min, max);
    return exact.within(ALL.min, ALL.max) ? exact : ALL;
  }

  Range union(Range other) {
    return new Range(Math.min(min, other.min), Math.max(max, other.max));
  }
}
