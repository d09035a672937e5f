package io.meshwright.runtime.vulkan;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Function;

/** Steps that free native objects. They run once, the last added first. */
final class Cleanup implements Runnable {
  private final Deque<Runnable> steps = new ArrayDeque<>();

  /**
   * Returns what {@code builder} makes. If it throws, the steps that it added to its cleanup run,
   * so that a half-made object leaks nothing.
   */
  static <T> T build(Function<Cleanup, T> builder) {
    Cleanup cleanup = new Cleanup();
    boolean built = false;
    try {
      T result = builder.apply(cleanup);
      built = true;
      return result;
    } finally {
      if (!built) {
        cleanup.run();
      }
    }
  }

  void add(Runnable step) {
    steps.push(step);
  }

  @Override
  public void run() {
    while (!steps.isEmpty()) {
      steps.pop().run();
    }
  }
}
