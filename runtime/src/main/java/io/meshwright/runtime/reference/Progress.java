package io.meshwright.runtime.reference;

import java.lang.StackWalker.StackFrame;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;

/**
 * How far an invocation has come. It only ever moves up in {@link #ORDER}, and two that are equal
 * in it have reached the same call through the same calls, in the same turn of each loop.
 *
 * <p>Outside loops the offsets in the bytecode give that order. {@link CallGraph} finds the shaders
 * for which they do not suffice, and those run as {@link Copies}.
 */
final class Progress {
  @SuppressWarnings("ArrayRecordComponent") // compared by STEP_ORDER alone
  private record Step(String className, String method, long[] place) {}

  /** Where one call leads to different methods, the lanes have parted and any order will do. */
  private static final Comparator<Step> STEP_ORDER =
      Comparator.comparing(Step::className)
          .thenComparing(Step::method)
          .thenComparing(Step::place, Arrays::compare);

  static final Comparator<Progress> ORDER = (a, b) -> Arrays.compare(a.steps, b.steps, STEP_ORDER);

  /** The calls, the outermost first. */
  private final Step[] steps;

  /** Takes the progress of the calling thread, which is at {@code site}. */
  Progress(CallSite site) {
    steps = new Step[site.frames().size()];
    Iterator<Turns> counts = Turns.innermostFirst();
    int at = steps.length;
    for (StackFrame frame : site.frames()) {
      String method = frame.getMethodName() + frame.getDescriptor();
      Loops loops =
          frame.getDeclaringClass().getClassLoader() instanceof Copies copies
              ? copies.loops(frame.getClassName(), method)
              : null;
      int offset = frame.getByteCodeIndex();
      long[] place = loops == null ? new long[] {offset} : loops.place(offset, counts);
      steps[--at] = new Step(frame.getClassName(), method, place);
    }
  }
}
