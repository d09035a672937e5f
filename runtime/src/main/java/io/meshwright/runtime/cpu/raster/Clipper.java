package io.meshwright.runtime.cpu.raster;

import io.meshwright.compiler.reflection.OutputMode;
import io.meshwright.compiler.reflection.Varying;
import io.meshwright.runtime.cpu.stage.VaryingLayout;

/**
 * Cuts a primitive to the depth range, the guard band and its clip distances. An edge is always cut
 * from its inner end, so triangles that share it get the same new vertex.
 */
final class Clipper {
  private static final int FIXED_PLANES = 7;

  /** A corner is x, y, z and w, then its weight of each of the three vertices. */
  private static final int WEIGHTS = 4;

  private static final int STRIDE = WEIGHTS + 3;

  private final VaryingLayout varyings;
  private final BuiltIns builtIns;
  private final boolean closed;
  private final int least;
  private final int maxCorners;
  private final int[] vertices = new int[3];
  private double[] corners;
  private double[] spare;

  /** Each vertex's distance from the user's plane that is being cut at. */
  private final double[] distances = new double[3];

  Clipper(RasterState state) {
    varyings = state.varyings;
    closed = state.shape.mode() == OutputMode.TRIANGLES;
    builtIns = state.builtIns;
    least = state.shape.mode().vertices();
    maxCorners = maxCorners(state);
    corners = new double[STRIDE * maxCorners];
    spare = new double[STRIDE * maxCorners];
  }

  /** Each plane adds one corner to a convex polygon; the rest is room for rounding. */
  static int maxCorners(RasterState state) {
    return 3 + 2 * (FIXED_PLANES + state.builtIns.clipPlanes());
  }

  /**
   * Writes what is left of a primitive as vertices from {@code out} on, and returns their number:
   * 0, a point, the ends of a line, or the corners of a polygon in the triangle's order.
   */
  int clip(Viewport viewport, int[] data, int a, int b, int c, int out) {
    vertices[0] = a;
    vertices[1] = b;
    vertices[2] = c;
    int count = least;
    for (int i = 0; i < count; i++) {
      for (int k = 0; k < WEIGHTS; k++) {
        corners[i * STRIDE + k] = Float.intBitsToFloat(data[vertices[i] + Viewport.CLIP + k]);
      }
      for (int k = 0; k < 3; k++) {
        corners[i * STRIDE + WEIGHTS + k] = k == i ? 1 : 0;
      }
    }
    for (int plane = 0; plane < FIXED_PLANES + builtIns.clipPlanes(); plane++) {
      for (int k = 0; plane >= FIXED_PLANES && k < 3; k++) {
        distances[k] = builtIns.clipDistance(data, vertices[k], plane - FIXED_PLANES);
      }
      count = cut(plane, viewport.guard, count);
      if (count < least) {
        return 0;
      }
    }
    for (int i = 0; i < count; i++) {
      write(viewport, data, i * STRIDE, out + i * varyings.vertexWords());
    }
    return count;
  }

  private int cut(int plane, double guard, int count) {
    int kept = 0;
    for (int i = 0; i < count && kept + 2 <= maxCorners; i++) {
      int from = i * STRIDE;
      int to = (i + 1) % count * STRIDE;
      double fromDistance = distance(plane, guard, from);
      double toDistance = distance(plane, guard, to);
      if (fromDistance >= 0) {
        System.arraycopy(corners, from, spare, kept++ * STRIDE, STRIDE);
      }
      if (closed || i == 0) {
        if (fromDistance >= 0 && toDistance < 0) {
          mix(from, to, fromDistance / (fromDistance - toDistance), kept++ * STRIDE);
        } else if (fromDistance < 0 && toDistance >= 0) {
          mix(to, from, toDistance / (toDistance - fromDistance), kept++ * STRIDE);
        }
      }
    }
    double[] old = corners;
    corners = spare;
    spare = old;
    return kept;
  }

  private double distance(int plane, double guard, int corner) {
    double w = corners[corner + 3];
    return switch (plane) {
      case 0 -> corners[corner + 2];
      case 1 -> w - corners[corner + 2];
      case 2 -> guard * w + corners[corner];
      case 3 -> guard * w - corners[corner];
      case 4 -> guard * w + corners[corner + 1];
      case 5 -> guard * w - corners[corner + 1];
      case 6 -> w - Viewport.MIN_W;
      default ->
          distances[0] * corners[corner + WEIGHTS]
              + distances[1] * corners[corner + WEIGHTS + 1]
              + distances[2] * corners[corner + WEIGHTS + 2];
    };
  }

  private void mix(int inner, int outer, double share, int result) {
    for (int k = 0; k < STRIDE; k++) {
      spare[result + k] = corners[inner + k] + share * (corners[outer + k] - corners[inner + k]);
    }
  }

  private void write(Viewport viewport, int[] data, int corner, int vertex) {
    // Rounding may leave a corner outside a plane, by a lot if the vertices were enormous.
    double w = Math.max(corners[corner + 3], Viewport.MIN_W);
    double reach = viewport.guard * w;
    data[vertex + Viewport.CLIP] = clamped(corners[corner], -reach, reach);
    data[vertex + Viewport.CLIP + 1] = clamped(corners[corner + 1], -reach, reach);
    data[vertex + Viewport.CLIP + 2] = clamped(corners[corner + 2], 0, w);
    data[vertex + Viewport.CLIP + 3] = Float.floatToRawIntBits((float) w);
    viewport.project(data, vertex);
    for (int offset = VaryingLayout.USER; offset < varyings.vertexWords(); offset++) {
      Varying.Interpolation interpolation = varyings.interpolation(offset);
      if (interpolation == Varying.Interpolation.FLAT) {
        data[vertex + offset] = data[vertices[0] + offset];
        continue;
      }
      double sum = 0;
      for (int k = 0; k < 3; k++) {
        double weight = corners[corner + WEIGHTS + k];
        if (interpolation == Varying.Interpolation.NO_PERSPECTIVE) {
          weight *= Float.intBitsToFloat(data[vertices[k] + Viewport.CLIP + 3]) / w;
        }
        sum += weight * Float.intBitsToFloat(data[vertices[k] + offset]);
      }
      data[vertex + offset] = Float.floatToRawIntBits((float) sum);
    }
  }

  private static int clamped(double value, double min, double max) {
    return Float.floatToRawIntBits((float) Math.min(Math.max(value, min), max));
  }
}
