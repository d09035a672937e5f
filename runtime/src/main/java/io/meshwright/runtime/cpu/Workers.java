package io.meshwright.runtime.cpu;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Runs numbered items on the caller's thread and on daemon threads. A frame takes dozens of short
 * parallel steps, so unlike the JDK's pools this allocates nothing for a step, gives each thread a
 * number for its scratch memory, and spins for a moment before it sleeps.
 */
final class Workers implements AutoCloseable {
  /** About what it takes to wake a thread. */
  private static final long SPIN_NANOS = 100_000;

  /** A step. Items are started in order. */
  @FunctionalInterface
  interface Job {
    void run(int worker, int item);
  }

  private static final Job IDLE = (worker, item) -> {};

  private final Thread[] threads;
  private final AtomicInteger unclaimed = new AtomicInteger();
  private final AtomicInteger unfinished = new AtomicInteger();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private volatile @Nullable Thread caller;
  private volatile boolean closed;

  // Published by the write to unclaimed, and read only by a thread that has claimed an item.
  private Job job = IDLE;
  private int items;

  /** Makes {@code count} workers, of which the caller is number 0. */
  Workers(int count) {
    threads = new Thread[count - 1];
    for (int i = 0; i < threads.length; i++) {
      int worker = i + 1;
      threads[i] = new Thread(() -> serve(worker), "meshwright-cpu-" + worker);
      threads[i].setDaemon(true);
    }
    for (Thread thread : threads) {
      thread.start();
    }
  }

  int count() {
    return threads.length + 1;
  }

  /** Returns when all items have run. If one throws, the rest are skipped and this throws it. */
  void run(int items, Job job) {
    if (items <= 1 || threads.length == 0) {
      for (int item = 0; item < items; item++) {
        job.run(0, item);
      }
      return;
    }
    this.job = job;
    this.items = items;
    caller = Thread.currentThread();
    unfinished.set(items);
    unclaimed.set(items);
    for (int i = 0; i < Math.min(threads.length, items - 1); i++) {
      LockSupport.unpark(threads[i]);
    }
    work(0);
    boolean interrupted = false;
    for (long since = System.nanoTime(); unfinished.get() > 0; ) {
      interrupted |= pause(since);
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    this.job = IDLE;
    Throwable thrown = failure.getAndSet(null);
    if (thrown instanceof Error error) {
      throw error;
    } else if (thrown != null) {
      throw (RuntimeException) thrown;
    }
  }

  private void serve(int worker) {
    while (!closed) {
      work(worker);
      for (long since = System.nanoTime(); unclaimed.get() == 0 && !closed; ) {
        pause(since);
      }
    }
  }

  private void work(int worker) {
    for (int left = unclaimed.get(); left > 0; left = unclaimed.get()) {
      if (!unclaimed.compareAndSet(left, left - 1)) {
        continue;
      }
      try {
        if (failure.get() == null) {
          job.run(worker, items - left);
        }
      } catch (RuntimeException | Error e) {
        failure.compareAndSet(null, e);
      } finally {
        if (unfinished.decrementAndGet() == 0 && worker != 0) {
          LockSupport.unpark(caller);
        }
      }
    }
  }

  /** Waits a little, and returns whether that cleared an interrupt. */
  private boolean pause(long since) {
    if (System.nanoTime() - since < SPIN_NANOS) {
      Thread.onSpinWait();
      return false;
    }
    LockSupport.park(this);
    return Thread.interrupted();
  }

  /** Returns when the threads have ended. */
  @Override
  public void close() {
    closed = true;
    boolean interrupted = false;
    for (Thread thread : threads) {
      LockSupport.unpark(thread);
      while (thread.isAlive()) {
        try {
          thread.join();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
