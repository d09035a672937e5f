package io.meshwright.it.fuzz;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** The choices and the names of one program. */
final class Dice {
  private final Random random;
  private int names;

  Dice(long seed) {
    // Random's first values are alike for neighbouring seeds.
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  int anyInt() {
    return random.nextInt();
  }

  boolean percent(int chance) {
    return below(100) < chance;
  }

  <T> T pick(List<T> options) {
    return options.get(below(options.size()));
  }

  String name(String prefix) {
    return prefix + names++;
  }
}
