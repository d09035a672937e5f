package io.meshwright.runtime.driver;

import io.meshwright.runtime.Topology;
import java.util.function.IntUnaryOperator;

/**
 * Turns a stream of indices into primitives, as Vulkan does. An assembly is a cursor: it is started
 * on a stream, gives one primitive after another without allocating, and may be started again.
 *
 * <p>A line with adjacency is given as (before, start, end, after). A triangle with adjacency has
 * its corners in the even slots, and after each corner the vertex beyond the edge to the next. The
 * first corner is always the provoking vertex, and the triangles of a strip all wind alike.
 */
public final class Assembly {
  private final Topology topology;
  private final int size;

  private IntUnaryOperator stream = IntUnaryOperator.identity();
  private int shift;
  private int length;
  private boolean restarts;
  private int restartIndex;

  /** A run is a part of the stream between restarts. */
  private int runStart;

  private int nextRunStart;
  private int runPrimitives;
  private int primitive;

  /** Assembles a topology; {@code patchSize} counts a patch's points, and is otherwise ignored. */
  public Assembly(Topology topology, int patchSize) {
    this.topology = topology;
    size =
        switch (topology) {
          case POINT_LIST -> 1;
          case LINE_LIST, LINE_STRIP -> 2;
          case TRIANGLE_LIST, TRIANGLE_STRIP, TRIANGLE_FAN -> 3;
          case LINE_LIST_WITH_ADJACENCY, LINE_STRIP_WITH_ADJACENCY -> 4;
          case TRIANGLE_LIST_WITH_ADJACENCY, TRIANGLE_STRIP_WITH_ADJACENCY -> 6;
          case PATCH_LIST -> patchSize;
        };
    if (size < 1) {
      throw new IllegalArgumentException("A patch needs at least 1 control point, not " + size);
    }
  }

  /** Returns the number of a primitive's vertices, with the adjacent ones. */
  public int size() {
    return size;
  }

  /** Returns the number of a primitive's vertices, without the adjacent ones. */
  public int corners() {
    return switch (topology) {
      case LINE_LIST_WITH_ADJACENCY, LINE_STRIP_WITH_ADJACENCY -> 2;
      case TRIANGLE_LIST_WITH_ADJACENCY, TRIANGLE_STRIP_WITH_ADJACENCY -> 3;
      default -> size;
    };
  }

  /** Returns where a corner stands among a primitive's vertices. */
  public int slotOf(int corner) {
    return switch (topology) {
      case LINE_LIST_WITH_ADJACENCY, LINE_STRIP_WITH_ADJACENCY -> corner + 1;
      case TRIANGLE_LIST_WITH_ADJACENCY, TRIANGLE_STRIP_WITH_ADJACENCY -> 2 * corner;
      default -> corner;
    };
  }

  /** Returns how many whole primitives a run of vertices with no restart makes. */
  public int primitives(int vertices) {
    return switch (topology) {
      case LINE_STRIP, TRIANGLE_STRIP, TRIANGLE_FAN, LINE_STRIP_WITH_ADJACENCY ->
          Math.max(vertices - size + 1, 0);
      case TRIANGLE_STRIP_WITH_ADJACENCY -> Math.max(vertices / 2 - 2, 0);
      default -> vertices / size;
    };
  }

  /** Returns where a vertex of primitive {@code i} stands in a run of {@code count} primitives. */
  public int position(int i, int slot, int count) {
    return switch (topology) {
      case LINE_STRIP, LINE_STRIP_WITH_ADJACENCY -> i + slot;
      case TRIANGLE_STRIP -> i + (i % 2 == 0 || slot == 0 ? slot : 3 - slot);
      case TRIANGLE_FAN -> slot == 2 ? 0 : i + 1 + slot;
      case TRIANGLE_STRIP_WITH_ADJACENCY -> 2 * i + offsetInStrip(i, slot, count);
      default -> i * size + slot;
    };
  }

  private static int offsetInStrip(int i, int slot, int count) {
    // An odd triangle is an even one walked the other way round from the same first corner.
    return switch (i % 2 == 0 ? slot : (6 - slot) % 6) {
      case 0 -> 0;
      case 1 -> i == 0 ? 1 : -2;
      case 2 -> 2;
      case 3 -> i == count - 1 ? 5 : 6;
      case 4 -> 4;
      default -> 3;
    };
  }

  /** Starts on the indices that {@code stream} gives for 0 to {@code length - 1}. */
  public void start(IntUnaryOperator stream, int length) {
    this.stream = stream;
    this.length = length;
    shift = 0;
    restarts = false;
    nextRunStart = 0;
    runPrimitives = 0;
    primitive = 0;
  }

  /** Starts on a stream in which {@code restartIndex} drops what is incomplete and begins anew. */
  public void start(IntUnaryOperator stream, int length, int restartIndex) {
    start(stream, length);
    restarts = true;
    this.restartIndex = restartIndex;
  }

  /** Makes a stream that was just started begin at its position {@code first}. */
  public void shiftBy(int first) {
    shift = first;
  }

  /** Moves to where another assembly of the same topology stands, in the same stream. */
  public void moveTo(Assembly other) {
    stream = other.stream;
    shift = other.shift;
    length = other.length;
    restarts = other.restarts;
    restartIndex = other.restartIndex;
    runStart = other.runStart;
    nextRunStart = other.nextRunStart;
    runPrimitives = other.runPrimitives;
    primitive = other.primitive;
  }

  /** Returns whether a primitive is left. */
  public boolean hasNext() {
    while (primitive == runPrimitives && nextRunStart < length) {
      startRun();
    }
    return primitive < runPrimitives;
  }

  /** Passes over up to {@code count} primitives, and returns how many there were. */
  public int skip(int count) {
    int left = count;
    while (left > 0 && hasNext()) {
      int step = Math.min(left, runPrimitives - primitive);
      primitive += step;
      left -= step;
    }
    return count - left;
  }

  /** Puts the {@link #size} indices of the next primitive into the array, if there is one. */
  public boolean next(int[] indices) {
    if (!hasNext()) {
      return false;
    }
    for (int slot = 0; slot < size; slot++) {
      indices[slot] =
          stream.applyAsInt(shift + runStart + position(primitive, slot, runPrimitives));
    }
    primitive++;
    return true;
  }

  private void startRun() {
    runStart = nextRunStart;
    int end = restarts ? runStart : length;
    while (end < length && stream.applyAsInt(shift + end) != restartIndex) {
      end++;
    }
    nextRunStart = end == length ? end : end + 1;
    runPrimitives = primitives(end - runStart);
    primitive = 0;
  }
}
