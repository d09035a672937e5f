package io.meshwright.examples.cubes;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;

/**
 * Works out the table of marching cubes: the triangles for each way in which a cube's eight corners
 * can be inside or outside. Bits 0, 1 and 2 of a corner are its x, y and z. An edge is its lower
 * corner times 3, plus its axis.
 */
final class Cases {
  static final int MAX_TRIANGLES = 5;

  /** Each case has a count, and then its triangles, with a byte for the edge of each vertex. */
  static final int STRIDE = 1 + MAX_TRIANGLES;

  private Cases() {}

  static int[] table() {
    int[] table = new int[256 * STRIDE];
    for (int inside = 0; inside < 256; inside++) {
      // The surface meets the cube's faces in closed loops. Each becomes a fan of triangles.
      Map<Integer, Integer> next = segments(inside);
      int count = 0;
      while (!next.isEmpty()) {
        int first = Collections.min(next.keySet());
        int second = Objects.requireNonNull(next.remove(first));
        for (int third; (third = Objects.requireNonNull(next.remove(second))) != first; ) {
          table[inside * STRIDE + ++count] = first | second << 8 | third << 16;
          second = third;
        }
      }
      table[inside * STRIDE] = count;
    }
    return table;
  }

  /**
   * Walks round each face, and joins the edge where it enters the shape to that where it leaves.
   * The cube next door finds the same segments on that face, so the surface has no holes.
   */
  private static Map<Integer, Integer> segments(int inside) {
    Map<Integer, Integer> next = new HashMap<>();
    for (int axis = 0; axis < 3; axis++) {
      int w = 1 << axis;
      int u = 1 << (axis + 1) % 3;
      int v = 1 << (axis + 2) % 3;
      for (int[] face : new int[][] {{0, v, u + v, u}, {w, w + u, w + u + v, w + v}}) {
        IntPredicate isInside = i -> (inside >> face[i % 4] & 1) != 0;
        for (int enter = 0; enter < 4; enter++) {
          if (!isInside.test(enter) && isInside.test(enter + 1)) {
            int leave = enter + 1;
            while (isInside.test(leave + 1)) {
              leave++;
            }
            next.put(edge(face, enter), edge(face, leave));
          }
        }
      }
    }
    return next;
  }

  private static int edge(int[] face, int side) {
    int a = face[side % 4];
    int b = face[(side + 1) % 4];
    return 3 * (a & b) + Integer.numberOfTrailingZeros(a ^ b);
  }
}
