package io.meshwright.compiler.analysis;

import io.meshwright.compiler.ir.Op;
import java.util.Arrays;

/** The integers from {@code min} to {@code max}, both included. */
public record Range(long min, long max) {
  static final Range ALL = new Range(Integer.MIN_VALUE, Integer.MAX_VALUE);
  static final Range NATURAL = new Range(0, Integer.MAX_VALUE);
  static final Range ALL_LONGS = new Range(Long.MIN_VALUE, Long.MAX_VALUE);

  /** Returns whether all of this range lies from {@code low} to {@code high}. */
  public boolean within(long low, long high) {
    return min >= low && max <= high;
  }

  /** Returns whether {@code value} is in this range. */
  public boolean contains(long value) {
    return min <= value && value <= max;
  }

  Range union(Range other) {
    return new Range(Math.min(min, other.min), Math.max(max, other.max));
  }

  /** Returns a range that holds both, with each bound that has moved pushed to its end. */
  Range widen(Range other) {
    return new Range(other.min < min ? ALL.min : min, other.max > max ? ALL.max : max);
  }

  /** Returns the range of an operation on ints. One with a single operand gets it twice. */
  static Range apply(Op op, Range a, Range b) {
    boolean natural = a.min >= 0;
    int shift = b.min == b.max ? (int) b.min & 31 : -1;
    return switch (op) {
      case ADD -> exact(a.min + b.min, a.max + b.max);
      case SUB -> exact(a.min - b.max, a.max - b.min);
      case MUL -> exact(a.min * b.min, a.min * b.max, a.max * b.min, a.max * b.max);
      case NEG -> exact(-a.min, -a.max);
      case ABS -> natural ? a : exact(0, -a.min, Math.abs(a.max));
      case MIN -> new Range(Math.min(a.min, b.min), Math.min(a.max, b.max));
      case MAX -> new Range(Math.max(a.min, b.min), Math.max(a.max, b.max));
      case DIV ->
          b.min > 0 ? exact(a.min / b.min, a.min / b.max, a.max / b.min, a.max / b.max) : ALL;
      case REM -> remainder(a, Math.max(1, Math.max(Math.abs(b.min), Math.abs(b.max))) - 1);
      case UDIV -> natural ? new Range(0, a.max) : ALL;
      case UREM -> b.min > 0 ? new Range(0, b.max - 1) : ALL;
      case AND, UMIN ->
          natural || b.min >= 0
              ? new Range(0, Math.min(natural ? a.max : ALL.max, b.min >= 0 ? b.max : ALL.max))
              : ALL;
      case OR, XOR ->
          natural && b.min >= 0 ? new Range(0, 2 * Long.highestOneBit(a.max | b.max | 1) - 1) : ALL;
      case SHL -> shift < 0 ? ALL : exact(a.min << shift, a.max << shift);
      case SHR ->
          shift < 0
              ? a.union(new Range(natural ? 0 : -1, 0))
              : new Range(a.min >> shift, a.max >> shift);
      case USHR -> natural ? apply(Op.SHR, a, b) : shift > 0 ? new Range(0, -1 >>> shift) : ALL;
      case BIT_COUNT, LEADING_ZEROS, TRAILING_ZEROS -> new Range(0, 32);
      default -> ALL;
    };
  }

  private static Range remainder(Range dividend, long largest) {
    long low = Math.max(Math.min(dividend.min, 0), -largest);
    long high = Math.min(Math.max(dividend.max, 0), largest);
    return new Range(low, high);
  }

  /** Returns the range that spans {@code results}, or every int if one of them would wrap. */
  private static Range exact(long... results) {
    Range span =
        new Range(
            Arrays.stream(results).min().orElseThrow(), Arrays.stream(results).max().orElseThrow());
    return span.within(ALL.min, ALL.max) ? span : ALL;
  }
}
