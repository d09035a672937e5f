package io.meshwright.runtime.reference;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.Semaphore;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Runs the invocations of a workgroup, or the pixels of a quad, one at a time.
 *
 * <p>An invocation runs until it ends, or waits at a barrier or a meeting of its subgroup. Then the
 * lowest one that can run goes on. When all of a subgroup have stopped, those at the meeting with
 * the least {@link Progress} are released: no other lane can still come to it.
 *
 * <p>Invocations run on the caller's thread until one has to wait. Each later one gets a thread to
 * keep its stack on. Nobody waits for anything but the turn, and everybody passes it on even after
 * a fault, so nothing can hang. The semaphores order all accesses to the fields.
 */
final class Scheduler {

  /** What an invocation does. */
  @FunctionalInterface
  interface Body {
    void run(int invocation) throws Throwable;
  }

  /** The first thing that went wrong in a workgroup. */
  record Fault(int invocation, Throwable cause) {}

  /** Unwinds the invocations that wait when another has failed. */
  private static final class Abandoned extends Error {
    private static final long serialVersionUID = 1;

    Abandoned() {
      super("Another invocation has failed", null, false, false);
    }
  }

  private enum State {
    NEW,
    READY,
    AT_MEETING,
    AT_BARRIER,
    ENDED
  }

  private static final class Lane {
    final Semaphore turn = new Semaphore(0);
    State state = State.NEW;
    @Nullable Thread thread;
    @Nullable CallSite barrier;
    @Nullable Progress progress;
    int offer;
    @Nullable Meeting meeting;
  }

  private static final int NONE = -1;
  private static final String RULE = " All invocations must reach the same barrier.";

  private final String name;
  private final int subgroupSize;
  private final Lane[] lanes;
  private final Semaphore caller = new Semaphore(0);

  /** Null between workgroups, when a thread that gets the turn ends. */
  private @Nullable Body body;

  /** The invocation that has the caller's thread. */
  private int onCaller;

  private @Nullable Fault fault;
  private int barriers;

  Scheduler(String name, int invocations, int subgroupSize) {
    this.name = name;
    this.subgroupSize = subgroupSize;
    this.lanes = new Lane[invocations];
    Arrays.setAll(lanes, i -> new Lane());
  }

  int subgroupSize() {
    return subgroupSize;
  }

  /** Returns a number that changes each time the workgroup passes a barrier. */
  int barriers() {
    return barriers;
  }

  /** Runs a workgroup to its end or to its first fault, which it returns. */
  @Nullable Fault run(Body workgroup) {
    body = workgroup;
    fault = null;
    for (Lane lane : lanes) {
      lane.state = State.NEW;
    }
    onCaller = 0;
    attempt(0);
    // As long as nobody has waited, the next to run is the next in number.
    while (onCaller + 1 < lanes.length && lanes[onCaller + 1].state == State.NEW) {
      attempt(++onCaller);
    }
    passTurn();
    caller.acquireUninterruptibly();
    body = null;
    return fault;
  }

  /** Returns when all invocations have come to where {@code invocation} is. */
  void barrier(int invocation) {
    abandonAfterFault();
    lanes[invocation].barrier = CallSite.here();
    lanes[invocation].state = State.AT_BARRIER;
    checkBarriers(invocation);
    await(invocation);
  }

  /** Returns when all lanes of the subgroup that come to this very point have made their offers. */
  Meeting meet(int invocation, Progress progress, int offer) {
    abandonAfterFault();
    Lane lane = lanes[invocation];
    lane.progress = progress;
    lane.offer = offer;
    lane.state = State.AT_MEETING;
    await(invocation);
    return requireNonNull(lane.meeting);
  }

  /** Ends the threads. A later workgroup starts new ones if it needs them. */
  void stop() {
    boolean interrupted = false;
    for (Lane lane : lanes) {
      Thread thread = lane.thread;
      if (thread != null) {
        lane.turn.release();
        while (thread.isAlive()) {
          try {
            thread.join();
          } catch (InterruptedException e) {
            interrupted = true;
          }
        }
        lane.thread = null;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Returns whether an invocation's stack begins at {@code frame}, whichever thread it is on. */
  static boolean startsInvocation(StackWalker.StackFrame frame) {
    return frame.getDeclaringClass() == Scheduler.class && frame.getMethodName().equals("attempt");
  }

  private void attempt(int invocation) {
    lanes[invocation].state = State.READY;
    try {
      if (fault == null) {
        requireNonNull(body).run(invocation);
      }
    } catch (Throwable thrown) {
      fail(invocation, thrown);
    }
    lanes[invocation].state = State.ENDED;
    checkBarriers(invocation);
  }

  private void await(int invocation) {
    passTurn();
    turn(invocation).acquireUninterruptibly();
    abandonAfterFault();
  }

  private Semaphore turn(int invocation) {
    return invocation == NONE || invocation == onCaller ? caller : lanes[invocation].turn;
  }

  private void passTurn() {
    int next = next();
    while (next > onCaller && lanes[next].thread == null) {
      try {
        lanes[next].thread = startThread(next);
      } catch (OutOfMemoryError noThread) {
        fail(next, noThread);
        next = next();
      }
    }
    turn(next).release();
  }

  private Thread startThread(int invocation) {
    Runnable follow =
        () -> {
          lanes[invocation].turn.acquireUninterruptibly();
          while (body != null) {
            attempt(invocation);
            passTurn();
            lanes[invocation].turn.acquireUninterruptibly();
          }
        };
    Thread thread = new Thread(follow, name + " invocation " + invocation);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /** Returns the invocation that runs next, or {@link #NONE} if all have ended. */
  private int next() {
    if (fault != null) {
      return find(0, lanes.length, state -> state != State.NEW && state != State.ENDED);
    }
    for (int first = 0; first < lanes.length; first += subgroupSize) {
      int end = Math.min(first + subgroupSize, lanes.length);
      int next = find(first, end, state -> state == State.NEW || state == State.READY);
      next = next == NONE ? releaseMeeting(first, end) : next;
      if (next != NONE) {
        return next;
      }
    }
    if (lanes[0].state == State.ENDED) {
      return NONE;
    }
    barriers++;
    for (Lane lane : lanes) {
      lane.state = State.READY;
    }
    return 0;
  }

  private int find(int first, int end, Predicate<State> wanted) {
    for (int i = first; i < end; i++) {
      if (wanted.test(lanes[i].state)) {
        return i;
      }
    }
    return NONE;
  }

  /** Releases the earliest meeting of a subgroup, and returns its first invocation, if any. */
  private int releaseMeeting(int first, int end) {
    Progress least = null;
    BitSet active = new BitSet();
    int[] offers = new int[end - first];
    for (int i = first; i < end; i++) {
      if (lanes[i].state == State.AT_MEETING) {
        Progress progress = requireNonNull(lanes[i].progress);
        int order = least == null ? -1 : Progress.ORDER.compare(progress, least);
        if (order < 0) {
          least = progress;
          active.clear();
        }
        active.set(i - first, order <= 0);
        offers[i - first] = lanes[i].offer;
      }
    }
    Meeting meeting = new Meeting(active, offers);
    for (int lane : meeting.lanes().toArray()) {
      lanes[first + lane].meeting = meeting;
      lanes[first + lane].state = State.READY;
    }
    return active.isEmpty() ? NONE : first + meeting.first();
  }

  /** Holds those that have stopped against invocation 0, now that {@code stopped} has too. */
  private void checkBarriers(int stopped) {
    int end = stopped == 0 ? lanes.length : stopped + 1;
    for (int i = stopped; i < end && fault == null; i++) {
      String problem = divergence(lanes[i], lanes[0]);
      if (problem != null) {
        Throwable divergence = new IllegalStateException(problem + "." + RULE);
        if (i != stopped) {
          // This thread has another invocation's stack.
          divergence.setStackTrace(new StackTraceElement[0]);
        }
        fail(i, divergence);
      }
    }
  }

  private static @Nullable String divergence(Lane lane, Lane leader) {
    if (lane.state == State.ENDED && leader.state == State.AT_BARRIER) {
      return "It has ended, but invocation 0 waits at the barrier at " + leader.barrier;
    } else if (lane.state != State.AT_BARRIER) {
      return null;
    } else if (leader.state == State.ENDED) {
      return "It waits at the barrier at " + lane.barrier + ", but invocation 0 has ended";
    } else if (leader.state == State.AT_BARRIER
        && !requireNonNull(leader.barrier).isSameAs(requireNonNull(lane.barrier))) {
      return "It waits at the barrier at %s, but invocation 0 waits at the one at %s"
          .formatted(lane.barrier, leader.barrier);
    }
    return null;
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
}
