package io.meshwright.runtime.driver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.meshwright.runtime.Topology;
import java.util.Arrays;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Streams and primitives are written with one digit of base 36 a vertex; "-" is a restart. */
class AssemblyTest {
  @ParameterizedTest
  @CsvSource({
    "POINT_LIST, 01-2, 0 1 2",
    "LINE_LIST, 01234, 01 23",
    "LINE_LIST, 012-34, 01 34",
    "LINE_STRIP, 012-3-45, 01 12 45",
    "TRIANGLE_LIST, 01234567, 012 345",
    "TRIANGLE_STRIP, 012345, 012 132 234 354",
    "TRIANGLE_STRIP, -012--34-5678-, 012 567 687",
    "TRIANGLE_FAN, 0123-4567, 120 230 564 674",
    "LINE_LIST_WITH_ADJACENCY, 0123456789a, 0123 4567",
    "LINE_STRIP_WITH_ADJACENCY, 01234-567-89ab, 0123 1234 89ab",
    "TRIANGLE_LIST_WITH_ADJACENCY, 0123456789abcdefg, 012345 6789ab",
    "TRIANGLE_STRIP_WITH_ADJACENCY, 01234-56789ab, 567a98",
    "PATCH_LIST, 0123456-789abcd, 01234 789ab",
    "TRIANGLE_FAN, '', ''",
  })
  void assembles(Topology topology, String stream, String primitives) {
    assertEquals(primitives, assemble(topology, stream));
  }

  @Test
  void followsTheTableOfStripsWithAdjacency() {
    for (int n = 1; n <= 7; n++) {
      StringJoiner expected = new StringJoiner(" ");
      for (int i = 0; i < n; i++) {
        int[] row = tableRow(i, n);
        // The table starts odd triangles at their second corner; vertex 2i is the provoking one.
        int first = i % 2;
        StringBuilder text = new StringBuilder();
        for (int corner = first; corner < first + 3; corner++) {
          text.append(digits(row[corner % 3], row[3 + corner % 3]));
        }
        expected.add(text);
      }
      for (int spare = 0; spare < 2; spare++) {
        String stream = "0123456789abcdefghij".substring(0, 2 * (n + 2) + spare);
        assertEquals(expected.toString(), assemble(Topology.TRIANGLE_STRIP_WITH_ADJACENCY, stream));
      }
    }
  }

  @Test
  void theRestartIndexIsAVertexUnlessAskedFor() {
    Assembly assembly = new Assembly(Topology.LINE_LIST, 0);
    int[] indices = new int[2];
    assembly.start(i -> -1, 2, -1);
    assertEquals(false, assembly.next(indices));
    assembly.start(i -> -1, 2);
    assertEquals(true, assembly.next(indices));
    assertEquals("[-1, -1]", Arrays.toString(indices));
  }

  @Test
  void refusesEmptyPatches() {
    assertThrows(IllegalArgumentException.class, () -> new Assembly(Topology.PATCH_LIST, 0));
  }

  /** The specification's row: three corners, then the vertices beyond edges 1/2, 2/3 and 3/1. */
  private static int[] tableRow(int i, int n) {
    int v = 2 * i;
    if (i == 0) {
      return n == 1 ? new int[] {0, 2, 4, 1, 5, 3} : new int[] {0, 2, 4, 1, 6, 3};
    }
    if (i < n - 1) {
      return i % 2 == 1
          ? new int[] {v + 2, v, v + 4, v - 2, v + 3, v + 6}
          : new int[] {v, v + 2, v + 4, v - 2, v + 6, v + 3};
    }
    return i % 2 == 1
        ? new int[] {v + 2, v, v + 4, v - 2, v + 3, v + 5}
        : new int[] {v, v + 2, v + 4, v - 2, v + 5, v + 3};
  }

  private static String assemble(Topology topology, String stream) {
    Assembly assembly = new Assembly(topology, 5);
    assembly.start(i -> Character.digit(stream.charAt(i), 36), stream.length(), -1);
    StringJoiner text = new StringJoiner(" ");
    int[] indices = new int[assembly.size()];
    while (assembly.next(indices)) {
      text.add(digits(indices));
    }
    return text.toString();
  }

  private static String digits(int... indices) {
    StringBuilder text = new StringBuilder();
    for (int index : indices) {
      text.append(Character.forDigit(index, 36));
    }
    return text.toString();
  }
}
