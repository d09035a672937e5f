package io.meshwright.runtime.reference;

import io.meshwright.runtime.cpu.stage.Fragments;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs the four pixels of a quad, which meet at each derivative. The covered ones go first, and the
 * helpers run only if one of those has asked for a derivative.
 */
final class Quad {
  /** Runs the shader for one pixel. */
  @FunctionalInterface
  interface Shading {
    void run(Pixel pixel) throws Throwable;
  }

  /** The bit in a fragment's number that tells right from left. */
  static final int ACROSS = 1;

  /** The bit that tells lower from upper. */
  static final int DOWN = 2;

  static final int SIZE = 4;

  private final Scheduler scheduler;

  /** In the order in which they run. */
  private final List<Pixel> pixels;

  /** For each corner, its place in {@link #pixels}. */
  private final int[] lanes = new int[SIZE];

  private boolean needsHelpers;

  /** A helper's inputs lie outside the primitive, so what it throws counts only if it is missed. */
  private Scheduler.@Nullable Fault helperFault;

  private boolean helperMissed;

  Quad(Scheduler scheduler, Fragments fragments, int first, int view) {
    this.scheduler = scheduler;
    this.pixels =
        IntStream.range(first, first + SIZE)
            .mapToObj(index -> new Pixel(fragments, index, view, this))
            .sorted(Comparator.comparing(Pixel::isHelper))
            .toList();
    for (int lane = 0; lane < SIZE; lane++) {
      lanes[pixels.get(lane).index() % SIZE] = lane;
    }
  }

  void run(EntryPoint entry, Shading shading) {
    Scheduler.Fault fault = scheduler.run(lane -> run(lane, shading));
    fault = helperMissed ? helperFault : fault;
    if (fault != null) {
      throw entry.fault(
          pixels.get(fault.invocation()).place(), fault.cause().toString(), fault.cause());
    }
  }

  private void run(int lane, Shading shading) throws Throwable {
    Pixel pixel = pixels.get(lane);
    if (!pixel.isHelper()) {
      shading.run(pixel);
    } else if (needsHelpers) {
      try {
        shading.run(pixel);
      } catch (RuntimeException | AssertionError thrown) {
        helperFault = helperFault == null ? new Scheduler.Fault(lane, thrown) : helperFault;
      }
    }
  }

  /** Returns how {@code value} changes along {@link #ACROSS} or {@link #DOWN} at a fragment. */
  float difference(int fragment, int direction, float value) {
    int corner = fragment % SIZE;
    CallSite site = CallSite.here();
    needsHelpers = true;
    Meeting meeting =
        scheduler.meet(lanes[corner], new Progress(site), Float.floatToRawIntBits(value));
    for (int lane = 0; lane < SIZE; lane++) {
      if (!meeting.isActive(lane)) {
        helperMissed =
            !pixels.get(lanes[corner]).isHelper()
                && helperFault != null
                && helperFault.invocation() == lane;
        throw new IllegalStateException(
            ("It needs a derivative at %s, which %s does not reach with it. All four pixels of a"
                    + " quad must. Move the call before the branch or the return, or give a"
                    + " texture its level.")
                .formatted(site, pixels.get(lane)));
      }
    }
    return Float.intBitsToFloat(meeting.offer(lanes[corner | direction]))
        - Float.intBitsToFloat(meeting.offer(lanes[corner & ~direction]));
  }
}
