package io.meshwright.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Objects that are handed out in turn. */
final class Ring<T> {
  /** A prime, so that no pattern of binds keeps meeting the same object. */
  private static final int SIZE = 127;

  private final List<T> objects;
  private int last;

  Ring(Supplier<T> maker) {
    objects = new ArrayList<>(Stream.generate(maker).limit(SIZE).toList());
  }

  T next() {
    last = last == SIZE - 1 ? 0 : last + 1;
    return objects.get(last);
  }
}
