package io.meshwright.examples.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Splits a face, which may be concave, into triangles by cutting off one corner after another. */
final class Ears {
  private final double[] x;
  private final double[] y;
  private final int[] next;
  private final int[] concave;

  /** Flattens the face along the axis that it faces most, so that it runs counter-clockwise. */
  private Ears(Triples points, int[] face) {
    int n = face.length;
    double[][] at = new double[n][];
    Arrays.setAll(at, i -> Faces.edge(points, face[0], face[i]));
    double[] normal = new double[3];
    for (int i = 2; i < n; i++) {
      double[] part = Faces.cross(at[i - 1], at[i]);
      Arrays.setAll(normal, k -> normal[k] + part[k]);
    }
    int most = Math.abs(normal[0]) > Math.abs(normal[1]) ? 0 : 1;
    int axis = Math.abs(normal[most]) > Math.abs(normal[2]) ? most : 2;
    x = Stream.of(at).mapToDouble(p -> p[(axis + 1) % 3]).toArray();
    y = Stream.of(at).mapToDouble(p -> p[(axis + 2) % 3] * (normal[axis] < 0 ? -1 : 1)).toArray();
    next = IntStream.range(0, n).map(i -> (i + 1) % n).toArray();
    concave =
        IntStream.range(0, n).filter(i -> turn((i + n - 1) % n, i, (i + 1) % n) <= 0).toArray();
  }

  /** Returns three places in {@code face} for each triangle. A convex face gives a fan. */
  static int[] split(Triples points, int[] face) {
    return face.length == 3 ? new int[] {0, 1, 2} : new Ears(points, face).cutAll();
  }

  private int[] cutAll() {
    int[] triangles = new int[3 * (next.length - 2)];
    int a = 0;
    int misses = 0;
    for (int left = next.length, done = 0; left > 2; ) {
      int b = next[a];
      int c = next[b];
      // A face that crosses itself may have no ear left; then the rest is a fan.
      boolean stuck = misses >= left;
      if (stuck || isEar(a, b, c)) {
        triangles[done++] = a;
        triangles[done++] = b;
        triangles[done++] = c;
        next[a] = c;
        next[b] = -1;
        left--;
        misses = stuck ? misses : 0;
      } else {
        a = b;
        misses++;
      }
    }
    return triangles;
  }

  private boolean isEar(int a, int b, int c) {
    if (turn(a, b, c) <= 0) {
      // A corner that is given twice, or the tip of a spike, goes without leaving a gap.
      return same(a, b) || same(b, c) || same(a, c);
    }
    for (int p : concave) {
      boolean other = next[p] >= 0 && !same(p, a) && !same(p, b) && !same(p, c);
      if (other && turn(a, b, p) >= 0 && turn(b, c, p) >= 0 && turn(c, a, p) >= 0) {
        return false;
      }
    }
    return true;
  }

  private boolean same(int a, int b) {
    return x[a] == x[b] && y[a] == y[b];
  }

  private double turn(int a, int b, int c) {
    return (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]);
  }
}
