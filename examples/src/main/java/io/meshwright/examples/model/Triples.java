package io.meshwright.examples.model;

import java.util.Arrays;

/** Numbers triples of doubles in the order in which they come. Equal triples get one number. */
final class Triples {
  private double[] values = new double[3 * 8];

  /** A hash table of numbers plus 1, at most half full. */
  private int[] slots = new int[16];

  private int size;

  int size() {
    return size;
  }

  double get(int number, int axis) {
    return values[3 * number + axis];
  }

  int add(double x, double y, double z) {
    int slot = find(x, y, z);
    if (slots[slot] != 0) {
      return slots[slot] - 1;
    }
    values[3 * size] = x;
    values[3 * size + 1] = y;
    values[3 * size + 2] = z;
    slots[slot] = ++size;
    if (2 * size == slots.length) {
      values = Arrays.copyOf(values, 2 * values.length);
      slots = new int[2 * slots.length];
      for (int i = 0; i < size; i++) {
        slots[find(get(i, 0), get(i, 1), get(i, 2))] = i + 1;
      }
    }
    return size - 1;
  }

  private int find(double x, double y, double z) {
    int slot = (int) stir(stir(stir(0, x), y), z) & (slots.length - 1);
    for (int i = slots[slot] - 1; i >= 0; i = slots[slot] - 1) {
      if (get(i, 0) == x && get(i, 1) == y && get(i, 2) == z) {
        break;
      }
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  private static long stir(long hash, double value) {
    // Adding 0 makes -0 hash as 0 does.
    long bits = hash ^ Double.doubleToLongBits(value + 0.0);
    long stirred = (bits ^ bits >>> 32) * 0x9e3779b97f4a7c15L;
    return stirred ^ stirred >>> 32;
  }
}
