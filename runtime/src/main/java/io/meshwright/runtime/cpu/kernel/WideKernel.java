package io.meshwright.runtime.cpu.kernel;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.runtime.cpu.stage.Fragments;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What a generated class with wide steps extends: a fragment shader, or a routine that such shaders
 * call. Its steps run to a whole number of vectors.
 */
abstract class WideKernel extends GeneratedKernel {
  /** What the lanes past the last fragment wait for. No label has this code. */
  private static final int ABSENT = -1;

  /**
   * HotSpot compiles a method well after 5,000 calls, of which some dozens should show it real
   * work.
   */
  private static final int REHEARSALS = 128;

  private static final int[] ZEROS = new int[Fragments.CAPACITY];

  /** 1 in the lanes that have discarded, until {@link #take} takes it back. */
  int[] discards = new int[Fragments.CAPACITY];

  /** The {@link #discards} of the routines that this kernel calls. */
  private final int[] leftOver = new int[Fragments.CAPACITY];

  /** The number of fragments, and that rounded up to whole vectors. */
  int count;

  int end;

  int movedFrom;
  int movedTo;

  /**
   * The rows of floats. Taking ints as floats would cost nothing, but in a long step JDK 17 now and
   * then fails to compile that.
   */
  float[] floats = {};

  // Where a routine's arguments and results lie.
  float[] callerFloats = {};
  int[] callerWords = ZEROS;
  int[] argumentRows = ZEROS;
  int[] resultRows = ZEROS;

  private final Map<Object, WideKernel> routines = new HashMap<>();
  private RowCall[] calls = {};
  private boolean mayDiscard;

  WideKernel(Reflection reflection, int[] tables, int scratchWords, int subgroupSize) {
    super(reflection, tables, scratchWords, subgroupSize);
  }

  /** Returns, for each lane, the first or the second of its pair along an axis of the quad. */
  static int[] neighbours(int axis, boolean after) {
    int bit = 1 << axis;
    return IntStream.range(0, Vectors.LANES)
        .map(lane -> after ? lane | bit : lane & ~bit)
        .toArray();
  }

  /** Makes the lanes that wait for {@code movedFrom} wait for {@code movedTo}, and counts them. */
  abstract void move();

  /** Calls each wide step, whatever lanes are active. */
  abstract void callWideSteps();

  @Override
  public final void rehearse() {
    end = 0;
    for (int i = 0; i < REHEARSALS; i++) {
      callWideSteps();
    }
    routines.values().forEach(WideKernel::rehearse);
  }

  final void setUp(List<RowCall> calls, boolean mayDiscard, int floatWords) {
    floats = new float[floatWords];
    this.calls = calls.toArray(RowCall[]::new);
    this.mayDiscard = mayDiscard;
  }

  final void call(int site) {
    calls[site].run(this);
  }

  @Override
  public final void run(Fragments fragments) {
    this.fragments = fragments;
    count = fragments.count();
    end = (count + Vectors.LANES - 1) / Vectors.LANES * Vectors.LANES;
    active = count;
    Arrays.fill(waiting, count, end, ABSENT);
    execute();
    Arrays.fill(waiting, count, end, 0);
    for (int lane = mayDiscard ? take(discards, 0) : -1; lane >= 0; lane = take(discards, lane)) {
      if (lane < count) {
        fragments.discard(lane);
      }
    }
  }

  /** Returns this worker's instance of a routine, which all calls of it share. */
  final WideKernel routine(Routines.Key key) {
    return routines.computeIfAbsent(key, unused -> Routines.newKernel(key));
  }

  /** Runs as a routine, in the active lanes of a caller. */
  final void runFor(WideKernel caller, int[] arguments, int[] results) {
    callerWords = caller.scratch;
    callerFloats = caller.floats;
    argumentRows = arguments;
    resultRows = results;
    fragments = requireNonNull(caller.fragments);
    waiting = caller.waiting;
    discards = caller.leftOver;
    active = caller.active;
    end = caller.end;
    prepare();
    execute();
  }

  /** Returns the first lane from this one on that a routine has left to this kernel, or -1. */
  final int nextLeftOver(int from) {
    return take(leftOver, from);
  }

  /** Returns the first lane from this one on whose flag is set, or -1, and clears the flag. */
  private int take(int[] flags, int from) {
    int skipped = flags[from] != 0 ? 0 : Arrays.mismatch(flags, from, end, ZEROS, from, end);
    if (skipped < 0) {
      return -1;
    }
    flags[from + skipped] = 0;
    return from + skipped;
  }

  /** Returns whether a row of ints is 0 in all lanes, active or not. */
  final boolean isZero(int row) {
    return Arrays.equals(scratch, row, row + count, ZEROS, 0, count);
  }

  /** Sets a row of floats in the active lanes. */
  final void fill(int row, float value) {
    for (int lane = 0; lane < count; lane++) {
      if (waiting[lane] == 0) {
        floats[row + lane] = value;
      }
    }
  }

  @Override
  final void leaveAll(int code) {
    movedFrom = 0;
    movedTo = code;
    move();
    active = 0;
  }

  @Override
  final void resume(int code) {
    movedFrom = code;
    movedTo = 0;
    move();
  }
}
