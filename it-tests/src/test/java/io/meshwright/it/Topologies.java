package io.meshwright.it;

import io.meshwright.runtime.Topology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The primitives of each topology, written out from the specification. A vertex is named by its
 * place in the stream. Triangles are as the specification draws them; where only their winding is
 * compared, {@link #rotated} makes the first corner not matter.
 */
final class Topologies {
  private Topologies() {}

  /**
   * What a stream of some length makes.
   *
   * @param primitives each with all its slots: a line with adjacency is (before, start, end,
   *     after), and a triangle with adjacency (1st, 1/2, 2nd, 2/3, 3rd, 3/1)
   */
  record Case(Topology topology, int length, List<List<Integer>> primitives) {
    Case(Topology topology, int length, String primitives) {
      this(topology, length, parse(primitives));
    }
  }

  static final int PATCH_SIZE = 5;

  static final List<Case> CASES =
      List.of(
          new Case(Topology.POINT_LIST, 3, "0; 1; 2"),
          new Case(Topology.LINE_LIST, 1, ""),
          new Case(Topology.LINE_LIST, 5, "0 1; 2 3"),
          new Case(Topology.LINE_STRIP, 1, ""),
          new Case(Topology.LINE_STRIP, 4, "0 1; 1 2; 2 3"),
          new Case(Topology.TRIANGLE_LIST, 2, ""),
          new Case(Topology.TRIANGLE_LIST, 8, "0 1 2; 3 4 5"),
          new Case(Topology.TRIANGLE_STRIP, 2, ""),
          new Case(Topology.TRIANGLE_STRIP, 5, "0 1 2; 1 3 2; 2 3 4"),
          new Case(Topology.TRIANGLE_STRIP, 6, "0 1 2; 1 3 2; 2 3 4; 3 5 4"),
          new Case(Topology.TRIANGLE_FAN, 2, ""),
          new Case(Topology.TRIANGLE_FAN, 5, "1 2 0; 2 3 0; 3 4 0"),
          new Case(Topology.LINE_LIST_WITH_ADJACENCY, 3, ""),
          new Case(Topology.LINE_LIST_WITH_ADJACENCY, 11, "0 1 2 3; 4 5 6 7"),
          new Case(Topology.LINE_STRIP_WITH_ADJACENCY, 3, ""),
          new Case(Topology.LINE_STRIP_WITH_ADJACENCY, 6, "0 1 2 3; 1 2 3 4; 2 3 4 5"),
          new Case(Topology.TRIANGLE_LIST_WITH_ADJACENCY, 5, ""),
          new Case(Topology.TRIANGLE_LIST_WITH_ADJACENCY, 15, "0 1 2 3 4 5; 6 7 8 9 10 11"),
          // The six rows of the table: only; first and last odd; middle odd and last even; middle
          // even.
          new Case(Topology.TRIANGLE_STRIP_WITH_ADJACENCY, 5, ""),
          new Case(Topology.TRIANGLE_STRIP_WITH_ADJACENCY, 7, "0 1 2 5 4 3"),
          new Case(Topology.TRIANGLE_STRIP_WITH_ADJACENCY, 8, "0 1 2 6 4 3; 4 0 2 5 6 7"),
          new Case(
              Topology.TRIANGLE_STRIP_WITH_ADJACENCY, 11, "0 1 2 6 4 3; 4 0 2 5 6 8; 4 2 6 9 8 7"),
          new Case(
              Topology.TRIANGLE_STRIP_WITH_ADJACENCY,
              12,
              "0 1 2 6 4 3; 4 0 2 5 6 8; 4 2 6 10 8 7; 8 4 6 9 10 11"),
          new Case(Topology.PATCH_LIST, 4, ""),
          new Case(Topology.PATCH_LIST, 14, "0 1 2 3 4; 5 6 7 8 9"));

  static final Set<Topology> WITH_RESTART =
      EnumSet.of(
          Topology.LINE_STRIP,
          Topology.TRIANGLE_STRIP,
          Topology.TRIANGLE_FAN,
          Topology.LINE_STRIP_WITH_ADJACENCY,
          Topology.TRIANGLE_STRIP_WITH_ADJACENCY);

  private static List<List<Integer>> parse(String text) {
    return Stream.of(text.split("; ", -1))
        .filter(primitive -> !primitive.isEmpty())
        .map(primitive -> Stream.of(primitive.split(" ", -1)).map(Integer::valueOf).toList())
        .toList();
  }

  static List<Case> of(Topology topology) {
    return CASES.stream().filter(c -> c.topology() == topology).toList();
  }

  /** A stream of indices, in which -1 is a restart, and the primitives that it makes. */
  record Indexed(List<Integer> stream, List<List<Integer>> primitives) {
    int[] ints() {
      return stream.stream().mapToInt(index -> index).toArray();
    }

    short[] shorts() {
      short[] shorts = new short[stream.size()];
      for (int i = 0; i < shorts.length; i++) {
        shorts[i] = stream.get(i).shortValue();
      }
      return shorts;
    }
  }

  /** Returns one case, with {@code index} giving the index at each place. */
  static Indexed indexed(Case c, IntUnaryOperator index) {
    return new Indexed(
        IntStream.range(0, c.length()).map(index).boxed().toList(),
        c.primitives().stream().map(p -> p.stream().map(index::applyAsInt).toList()).toList());
  }

  /**
   * Returns all cases of a topology in one stream, twice, with restarts before, between and after
   * them, two of them in a row.
   */
  static Indexed restarted(Topology topology, IntUnaryOperator index) {
    List<Integer> stream = new ArrayList<>();
    List<List<Integer>> primitives = new ArrayList<>();
    for (int round = 0; round < 2; round++) {
      stream.add(-1);
      for (Case c : of(topology)) {
        int start = stream.size();
        Indexed part = indexed(c, place -> index.applyAsInt(start + place));
        stream.addAll(part.stream());
        stream.add(-1);
        primitives.addAll(part.primitives());
      }
    }
    return new Indexed(stream, primitives);
  }

  /** Returns a primitive without its adjacent vertices. */
  static List<Integer> corners(List<Integer> slots) {
    return switch (slots.size()) {
      case 4 -> slots.subList(1, 3);
      case 6 -> List.of(slots.get(0), slots.get(2), slots.get(4));
      default -> slots;
    };
  }

  /** Turns a triangle, with or without adjacency, until its least corner is first. */
  static List<Integer> rotated(List<Integer> slots) {
    if (slots.size() != 3 && slots.size() != 6) {
      return slots;
    }
    List<Integer> turned = new ArrayList<>(slots);
    Collections.rotate(turned, -slots.indexOf(Collections.min(corners(slots))));
    return turned;
  }
}
