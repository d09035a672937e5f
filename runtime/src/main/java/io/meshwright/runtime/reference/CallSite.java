package io.meshwright.runtime.reference;

import static java.util.stream.Collectors.joining;

import java.lang.StackWalker.Option;
import java.lang.StackWalker.StackFrame;
import java.util.List;
import java.util.Set;

/** A call in a shader, with the calls that led to it: on a GPU, each such chain is its own code. */
final class CallSite {
  /** Only their hidden frames tell two method references apart. */
  private static final StackWalker WALKER =
      StackWalker.getInstance(Set.of(Option.RETAIN_CLASS_REFERENCE, Option.SHOW_HIDDEN_FRAMES));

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
                    .takeWhile(frame -> !Scheduler.startsInvocation(frame))
                    .filter(frame -> !isMachinery(frame))
                    .toList()));
  }

  /** The JVM swaps the code behind a method handle as it warms up, so that must not count. */
  private static boolean isMachinery(StackFrame frame) {
    Class<?> type = frame.getDeclaringClass();
    return type.getPackageName().equals(CallSite.class.getPackageName())
        || type.getPackageName().equals("java.lang.invoke");
  }

  /** Returns the calls, the innermost first. */
  List<StackFrame> frames() {
    return frames;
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
        .filter(frame -> !frame.getDeclaringClass().isHidden())
        .filter(frame -> Copies.isUsers(frame.getDeclaringClass()))
        .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
        .collect(joining(", called from "));
  }
}
