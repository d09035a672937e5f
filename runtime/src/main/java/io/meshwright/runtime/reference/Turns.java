package io.meshwright.runtime.reference;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;

/**
 * The turns that the loops of one running method have taken. It is public only because the copies
 * of users' classes call it.
 */
public final class Turns {
  private static final ThreadLocal<Deque<Turns>> RUNNING = ThreadLocal.withInitial(ArrayDeque::new);

  private final String method;
  private final long[] counts;

  private Turns(String method, int loops) {
    this.method = method;
    this.counts = new long[loops];
  }

  /** Notes the start of a method that has {@code loops} loops. */
  public static void enter(String method, int loops) {
    RUNNING.get().push(new Turns(method, loops));
  }

  /** Notes the start of a turn. A loop has a lower number than those inside it. */
  public static void next(String method, int loop) {
    long[] counts = unwindTo(method).element().counts;
    counts[loop]++;
    Arrays.fill(counts, loop + 1, counts.length, 0);
  }

  /** Notes the return of a method. */
  public static void leave(String method) {
    unwindTo(method).pop();
  }

  /** Drops the methods that an exception has ended; a static initializer may catch one. */
  private static Deque<Turns> unwindTo(String method) {
    Deque<Turns> running = RUNNING.get();
    while (!running.element().isOf(method)) {
      running.pop();
    }
    return running;
  }

  /** Forgets the calling thread's methods, when its invocation has ended. */
  static void clear() {
    RUNNING.remove();
  }

  static Iterator<Turns> innermostFirst() {
    return RUNNING.get().iterator();
  }

  boolean isOf(String otherMethod) {
    return method.equals(otherMethod);
  }

  long count(int loop) {
    return counts[loop];
  }
}
