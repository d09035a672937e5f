package io.meshwright.runtime.cpu.kernel;

import java.util.Arrays;

/**
 * The subgroup operations, each for all subgroups of a workgroup. Generated code finds them by
 * name.
 *
 * <p>Operands and results are rows: offsets into the scratch array of one word for each invocation.
 * An inactive invocation keeps its word of the result, which it may need from an earlier turn of a
 * loop.
 */
final class Subgroups {
  private final int size;
  private final int[] waiting;
  private final int[] words;

  Subgroups(int size, int[] waiting, int[] scratch) {
    this.size = size;
    this.waiting = waiting;
    this.words = scratch;
  }

  /** Makes a row of a uniform value, and returns it. */
  int spread(int row, int value) {
    Arrays.fill(words, row, row + waiting.length, value);
    return row;
  }

  void elect(int result) {
    for (int start = 0; start < waiting.length; start += size) {
      int first = firstActive(start);
      share(result, start, 0);
      if (first < end(start)) {
        words[result + first] = 1;
      }
    }
  }

  void ballot(int result, int condition, int word) {
    for (int start = 0; start < waiting.length; start += size) {
      int low = start + 32 * word;
      int bits = 0;
      for (int i = low, end = Math.min(low + 32, end(start)); i < end; i++) {
        bits |= waiting[i] == 0 ? words[condition + i] << (i - low) : 0;
      }
      share(result, start, bits);
    }
  }

  void broadcastFirst(int result, int value) {
    for (int start = 0; start < waiting.length; start += size) {
      int first = firstActive(start);
      if (first < end(start)) {
        share(result, start, words[value + first]);
      }
    }
  }

  /** Naming an inactive or absent lane gives one's own value, so that draws are repeatable. */
  void shuffle(int result, int value, int lane) {
    for (int start = 0; start < waiting.length; start += size) {
      for (int i = start, end = end(start); i < end; i++) {
        if (waiting[i] == 0) {
          int named = words[lane + i];
          boolean present = named >= 0 && named < end - start && waiting[start + named] == 0;
          words[result + i] = words[value + (present ? start + named : i)];
        }
      }
    }
  }

  void reduce(int result, int value, Combination combination) {
    for (int start = 0; start < waiting.length; start += size) {
      share(result, start, scan(result, value, combination, start, true));
    }
  }

  void scan(int result, int value, Combination combination, boolean inclusive) {
    for (int start = 0; start < waiting.length; start += size) {
      scan(result, value, combination, start, inclusive);
    }
  }

  /** Scans one subgroup, and returns its total. */
  private int scan(int result, int value, Combination combination, int start, boolean inclusive) {
    int total = combination.ofNothing;
    int first = firstActive(start);
    for (int i = first, end = end(start); i < end; i++) {
      if (waiting[i] == 0) {
        // Adding to the zero of an empty sum would lose the sign of -0.
        int next = i == first ? words[value + i] : combination.apply(total, words[value + i]);
        words[result + i] = inclusive ? next : total;
        total = next;
      }
    }
    return total;
  }

  private void share(int result, int start, int value) {
    for (int i = start, end = end(start); i < end; i++) {
      if (waiting[i] == 0) {
        words[result + i] = value;
      }
    }
  }

  /** Returns the end of the subgroup if none of it is active. */
  private int firstActive(int start) {
    int first = start;
    while (first < end(start) && waiting[first] != 0) {
      first++;
    }
    return first;
  }

  private int end(int start) {
    return Math.min(start + size, waiting.length);
  }
}
