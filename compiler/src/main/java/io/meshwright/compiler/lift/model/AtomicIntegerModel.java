package io.meshwright.compiler.lift.model;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;

/** Stands in for {@code AtomicInteger}, on top of the few updates that are intrinsic. */
final class AtomicIntegerModel {
  private AtomicIntegerModel() {}

  static int intValue(AtomicInteger self) {
    return self.get();
  }

  static int getPlain(AtomicInteger self) {
    return self.get();
  }

  static void setPlain(AtomicInteger self, int value) {
    self.set(value);
  }

  static int getAndIncrement(AtomicInteger self) {
    return self.getAndAdd(1);
  }

  static int getAndDecrement(AtomicInteger self) {
    return self.getAndAdd(-1);
  }

  static int incrementAndGet(AtomicInteger self) {
    return self.getAndAdd(1) + 1;
  }

  static int decrementAndGet(AtomicInteger self) {
    return self.getAndAdd(-1) - 1;
  }

  static int addAndGet(AtomicInteger self, int delta) {
    return self.getAndAdd(delta) + delta;
  }

  static boolean compareAndSet(AtomicInteger self, int expected, int value) {
    return self.compareAndExchange(expected, value) == expected;
  }

  static int accumulateAndGet(AtomicInteger self, int x, IntBinaryOperator function) {
    return function.applyAsInt(self.getAndAccumulate(x, function), x);
  }

  static int getAndUpdate(AtomicInteger self, IntUnaryOperator function) {
    int seen = self.get();
    while (true) {
      int found = self.compareAndExchange(seen, function.applyAsInt(seen));
      if (found == seen) {
        return seen;
      }
      seen = found;
    }
  }

  static int updateAndGet(AtomicInteger self, IntUnaryOperator function) {
    return function.applyAsInt(getAndUpdate(self, function));
  }

  static int accumulateInLoop(AtomicInteger self, int x, IntBinaryOperator function) {
    return getAndUpdate(self, value -> function.applyAsInt(value, x));
  }
}
