package io.meshwright.runtime.reference;

import static java.util.stream.Collectors.joining;

import io.meshwright.runtime.ShaderException;
import java.util.Arrays;
import java.util.BitSet;

/** A call that the invocations of a workgroup make once each, with the same counts. */
final class UniformCall {
  private final String name;
  private final String vuid;
  private final BitSet callers = new BitSet();
  private int[] counts = {};
  private int firstCaller;
  private StackTraceElement[] firstCall = {};

  UniformCall(String name, String vuid) {
    this.name = name;
    this.vuid = vuid;
  }

  void note(int invocation, int... arguments) {
    if (callers.get(invocation)) {
      throw new IllegalStateException(broken("It calls " + name + " a second time"));
    }
    if (wasMade() && !Arrays.equals(counts, arguments)) {
      throw new IllegalStateException(
          broken(
              "It calls %s, but invocation %s called %s"
                  .formatted(text(arguments), callers.nextSetBit(0), text(counts))));
    }
    if (!wasMade()) {
      firstCaller = invocation;
      firstCall = new Throwable().getStackTrace();
    }
    counts = arguments;
    callers.set(invocation);
  }

  boolean wasMade() {
    return !callers.isEmpty();
  }

  boolean wasMadeBy(int invocation) {
    return callers.get(invocation);
  }

  /** Returns an argument of a call that was made. */
  int count(int index) {
    return counts[index];
  }

  /** Throws unless every invocation of {@code group} has made the call. */
  void requireOfAll(EntryPoint entry, Group group) {
    int absent = callers.nextClearBit(0);
    if (absent < group.invocations()) {
      String others = wasMade() ? ", which invocation " + firstCaller + " calls" : "";
      throw entry.fault(
          group.place(absent),
          broken("It ended without calling " + name + others),
          wasMade() ? trace() : null);
    }
  }

  /** Returns the fault of the first invocation to make the call, at that call. */
  ShaderException blame(EntryPoint entry, Group group, String problem) {
    return entry.fault(group.place(firstCaller), problem, trace());
  }

  private Throwable trace() {
    Throwable trace =
        new IllegalStateException("Invocation " + firstCaller + " calls " + text(counts) + " here");
    trace.setStackTrace(firstCall);
    return trace;
  }

  private String broken(String what) {
    return what + ". All invocations must call it once, with the same counts. (" + vuid + ")";
  }

  private String text(int[] arguments) {
    return Arrays.stream(arguments)
        .mapToObj(Integer::toString)
        .collect(joining(", ", name + "(", ")"));
  }
}
