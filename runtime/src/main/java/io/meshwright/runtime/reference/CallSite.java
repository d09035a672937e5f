package io.meshwright.runtime.reference;

import static java.util.stream.Collectors.joining;

import java.lang.StackWalker.StackFrame;
import java.util.List;

/** A call in a shader, with the calls that led to it: on a GPU, each such chain is its own code. */
final class CallSite {
  private static final StackWalker WALKER =
      StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

  private final List<StackFrame> frames;

  private CallSite(List<StackFrame> frames) {
    this.frames = frames;
  }

  /** Returns where the running shader has called into this package. */
  static CallSite here() {
    return new CallSite(
        WALKER.walk(
            stack ->
                stack
                    .dropWhile(CallSite::isScheduling)
                    .takeWhile(frame -> !isScheduling(frame))
                    .filter(frame -> !isOurs(frame))
                    .toList()));
  }

  /** The scheduler is at both ends of a shader's stack: it starts it, and takes its barriers. */
  private static boolean isScheduling(StackFrame frame) {
    return frame.getDeclaringClass() == Scheduler.class
        || frame.getDeclaringClass() == CallSite.class;
  }

  private static boolean isOurs(StackFrame frame) {
    return frame.getDeclaringClass().getPackageName().equals(CallSite.class.getPackageName());
  }

  boolean isSameAs(CallSite other) {
    if (frames.size() != other.frames.size()) {
      return false;
    }
    for (int i = 0; i < frames.size(); i++) {
      StackFrame a = frames.get(i);
      StackFrame b = other.frames.get(i);
      if (a.getByteCodeIndex() != b.getByteCodeIndex()
          || a.getDeclaringClass() != b.getDeclaringClass()
          || !a.getMethodName().equals(b.getMethodName())) {
        return false;
      }
    }
    return true;
  }

  @Override
  public String toString() {
    return frames.stream()
        .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
        .collect(joining(", called from "));
  }
}
