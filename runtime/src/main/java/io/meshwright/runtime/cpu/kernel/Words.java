package io.meshwright.runtime.cpu.kernel;

import io.meshwright.compiler.ir.AtomicOp;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.Layout;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * Accesses that kernels call instead of spelling out. Generated code finds these by name.
 *
 * <p>{@code word} is an index, and {@code address} counts bytes.
 */
final class Words {
  private static final VarHandle INTS = MethodHandles.arrayElementVarHandle(int[].class);

  private Words() {}

  /** Returns the words that a shared, private, payload or constant memory takes. */
  static int count(DataType type) {
    return (int) ((Layout.STD430.size(type) + 3L) / 4);
  }

  static long getLong(int[] words, int word) {
    return Integer.toUnsignedLong(words[word]) | (long) words[word + 1] << 32;
  }

  static void setLong(int[] words, int word, long value) {
    words[word] = (int) value;
    words[word + 1] = (int) (value >> 32);
  }

  static void setTexel(int[] words, int word, float[] texel) {
    for (int channel = 0; channel < 4; channel++) {
      words[word + channel] = Float.floatToRawIntBits(texel[channel]);
    }
  }

  /** Returns the bits from an address to the end of its word. */
  static int getNarrow(int[] words, int address) {
    return words[address >> 2] >> (8 * (address & 3));
  }

  static void setNarrow(int[] words, int address, int value, int mask) {
    words[address >> 2] = merge(words[address >> 2], address, value, mask);
  }

  /** As {@link #setNarrow}, where other workers may be writing the other bytes of the word. */
  static void setNarrowAtomically(int[] words, int address, int value, int mask) {
    int old;
    do {
      old = (int) INTS.getVolatile(words, address >> 2);
    } while (!INTS.compareAndSet(words, address >> 2, old, merge(old, address, value, mask)));
  }

  private static int merge(int old, int address, int value, int mask) {
    int shift = 8 * (address & 3);
    return (old & ~(mask << shift)) | ((value & mask) << shift);
  }

  /** Updates memory that only this worker can see, and returns what was there. */
  static int update(int[] words, int word, AtomicOp op, int first, int second) {
    int old = words[word];
    words[word] = updated(op, old, first, second);
    return old;
  }

  static int updateAtomically(int[] words, int word, AtomicOp op, int first, int second) {
    if (op == AtomicOp.ADD) {
      return (int) INTS.getAndAdd(words, word, first);
    }
    int old;
    do {
      old = (int) INTS.getVolatile(words, word);
    } while (!INTS.compareAndSet(words, word, old, updated(op, old, first, second)));
    return old;
  }

  private static int updated(AtomicOp op, int old, int first, int second) {
    return switch (op) {
      case ADD -> old + first;
      case MIN -> Math.min(old, first);
      case MAX -> Math.max(old, first);
      case AND -> old & first;
      case OR -> old | first;
      case XOR -> old ^ first;
      case EXCHANGE -> first;
      case COMPARE_EXCHANGE -> old == first ? second : old;
    };
  }

  /** Returns the index of the nearest of so many elements, or 0 if there are none. */
  static int nearest(int index, int length) {
    return Math.max(Math.min(index, length - 1), 0);
  }
}
