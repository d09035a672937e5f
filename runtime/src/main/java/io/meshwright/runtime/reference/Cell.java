package io.meshwright.runtime.reference;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What has been done, since the last barrier, to one primitive, record or {@code AtomicInteger} in
 * shared memory. A GPU may do all that in any order, so the order here must not count.
 */
final class Cell {
  enum Kind {
    READ("reads"),
    /** A read that only moves the value, which therefore need not have been written. */
    COPY("reads"),
    WRITE("writes"),
    UPDATE("updates");

    final String verb;

    Kind(String verb) {
      this.verb = verb;
    }

    boolean reads() {
      return this == READ || this == COPY;
    }
  }

  record Access(int invocation, Kind kind, String site) {}

  /** How many barriers the workgroup had passed. */
  final int phase;

  /** The first two invocations' accesses of each kind: one of any two is somebody else's. */
  private final List<Access> witnesses = new ArrayList<>();

  private final BitSet writers = new BitSet();
  private final BitSet readers = new BitSet();
  private @Nullable Object written;
  private boolean polled;

  Cell(int phase) {
    this.phase = phase;
  }

  /** Returns whether an invocation has read and then updated it, as a compare-and-set loop does. */
  boolean isPolled() {
    return polled;
  }

  /** Notes an access, and returns another invocation's that it races with, if there is one. */
  @Nullable Access note(Access access, @Nullable Object value) {
    int invocation = access.invocation;
    if (access.kind.reads() && writers.get(invocation)) {
      // Whoever else wrote it wrote the same, and anything else has been reported.
      return null;
    }
    boolean same =
        access.kind == Kind.WRITE && !writers.isEmpty() && Objects.equals(widen(value), written);
    Access rival = null;
    int alike = 0;
    for (Access earlier : witnesses) {
      if (earlier.kind == access.kind) {
        alike += earlier.invocation == invocation ? 2 : 1;
      }
      boolean commute =
          earlier.kind.reads()
              ? access.kind.reads()
              : earlier.kind == access.kind && (same || access.kind == Kind.UPDATE);
      if (!commute
          && earlier.invocation != invocation
          && (rival == null || earlier.kind == Kind.WRITE)) {
        rival = earlier;
      }
    }
    if (alike < 2) {
      witnesses.add(access);
    }
    switch (access.kind) {
      case READ, COPY -> readers.set(invocation);
      case UPDATE -> polled |= readers.get(invocation);
      case WRITE -> {
        writers.set(invocation);
        written = widen(value);
      }
    }
    return rival;
  }

  /** An array store gives a narrow value as an int, and {@code Arrays.fill} does not. */
  private static @Nullable Object widen(@Nullable Object value) {
    if (value instanceof Boolean flag) {
      return flag ? 1 : 0;
    } else if (value instanceof Character character) {
      return (int) character;
    }
    return value instanceof Byte || value instanceof Short ? ((Number) value).intValue() : value;
  }
}
