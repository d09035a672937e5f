package io.meshwright.runtime.reference;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * Runs the invocations of a workgroup one at a time: each in turn up to the first barrier, then
 * each in turn up to the next.
 *
 * <p>Invocation 0 leads, on the caller's thread. If it ends without a barrier, no other may reach
 * one, so all run on that thread. Otherwise each of the others gets a thread to keep its stack on,
 * and the turn goes round from the leader back to the leader. Nobody waits for anything but the
 * turn, and everybody passes it on even after a fault, so nothing can hang. The semaphores order
 * all accesses to the fields.
 */
final class Scheduler {

  /** What an invocation does. */
  @FunctionalInterface
  interface Body {
    void run(int invocation) throws Throwable;
  }

  /** The first thing that went wrong in a workgroup. */
  record Fault(int invocation, Throwable cause) {}

  /** Unwinds the invocations that wait at a barrier when another has failed. */
  private static final class Abandoned extends Error {
    private static final long serialVersionUID = 1;

    Abandoned() {
      super("Another invocation has failed", null, false, false);
    }
  }

  private static final String RULE = " All invocations must reach the same barrier.";

  private final String name;
  private final Semaphore[] turns;
  private final List<Thread> followers = new ArrayList<>();

  /** Null between workgroups, when a follower that gets the turn ends its thread. */
  private @Nullable Body body;

  /** The barrier that the leader waits at; null once it has ended. */
  private @Nullable CallSite meeting;

  private boolean threaded;
  private @Nullable Fault fault;

  Scheduler(String name, int invocations) {
    this.name = name;
    this.turns = new Semaphore[invocations];
    for (int i = 0; i < invocations; i++) {
      turns[i] = new Semaphore(0);
    }
  }

  /** Runs a workgroup to its end or to its first fault, which it returns. */
  @Nullable Fault run(Body workgroup) {
    body = workgroup;
    threaded = false;
    fault = null;
    attempt(0);
    meeting = null;
    if (threaded) {
      passAndWait(0);
    } else {
      for (int i = 1; i < turns.length; i++) {
        attempt(i);
      }
    }
    body = null;
    return fault;
  }

  /** Returns when all invocations have come to where {@code invocation} is. */
  void barrier(int invocation) {
    abandonAfterFault();
    CallSite site = CallSite.here();
    if (invocation == 0) {
      startFollowers();
      threaded = true;
      meeting = site;
    } else if (meeting == null || !meeting.isSameAs(site)) {
      String leader = meeting == null ? "has ended" : "waits at the one at " + meeting;
      IllegalStateException divergent =
          new IllegalStateException(
              "It waits at the barrier at " + site + ", but invocation 0 " + leader + "." + RULE);
      fail(invocation, divergent);
      throw divergent;
    }
    passAndWait(invocation);
    abandonAfterFault();
  }

  /** Ends the threads. A later workgroup starts new ones if it needs them. */
  void stop() {
    boolean interrupted = false;
    for (int i = 0; i < followers.size(); i++) {
      turns[i + 1].release();
    }
    for (Thread follower : followers) {
      while (follower.isAlive()) {
        try {
          follower.join();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    }
    followers.clear();
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void startFollowers() {
    while (followers.size() < turns.length - 1) {
      int invocation = followers.size() + 1;
      Thread thread = new Thread(() -> follow(invocation), name + " invocation " + invocation);
      thread.setDaemon(true);
      thread.start();
      followers.add(thread);
    }
  }

  private void follow(int invocation) {
    turns[invocation].acquireUninterruptibly();
    while (body != null) {
      attempt(invocation);
      passAndWait(invocation);
    }
  }

  private void attempt(int invocation) {
    if (fault != null) {
      return;
    }
    try {
      requireNonNull(body).run(invocation);
      if (invocation > 0 && meeting != null) {
        throw new IllegalStateException(
            "It has ended, but invocation 0 waits at the barrier at " + meeting + "." + RULE);
      }
    } catch (Throwable thrown) {
      fail(invocation, thrown);
    }
  }

  private void fail(int invocation, Throwable thrown) {
    if (fault == null) {
      fault = new Fault(invocation, thrown);
    }
  }

  private void abandonAfterFault() {
    if (fault != null) {
      throw new Abandoned();
    }
  }

  private void passAndWait(int invocation) {
    turns[(invocation + 1) % turns.length].release();
    turns[invocation].acquireUninterruptibly();
  }
}
