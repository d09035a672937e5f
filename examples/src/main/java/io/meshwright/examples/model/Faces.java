package io.meshwright.examples.model;

import java.util.Arrays;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;

/**
 * Gathers what a reader finds, and makes a model of it. Every format ends here, so that one shape
 * gives one model however it was written. Bad data throws {@link IllegalArgumentException}.
 */
final class Faces {
  /** A triangle that is thinner than this, for its length, has no normal worth the name. */
  private static final double THINNEST = 1e-6;

  private final Triples points = new Triples();
  private final Triples directions = new Triples();

  // For each position and normal of the file, its number among the distinct ones; -1 for no normal.
  private final IntStream.Builder positions = IntStream.builder();
  private final IntStream.Builder normals = IntStream.builder();

  /** For each face its number of corners, and then the position and normal of each. */
  private final IntStream.Builder faces = IntStream.builder();

  private int positionCount;
  private int normalCount;
  private int triangleCount;

  int positionCount() {
    return positionCount;
  }

  int normalCount() {
    return normalCount;
  }

  void addPosition(double... xyz) {
    Limits.check("it has at least", ++positionCount, "vertices", Limits.VERTICES);
    for (double value : xyz) {
      if (!Float.isFinite((float) value)) {
        throw new IllegalArgumentException(
            "a coordinate of vertex " + positionCount + " is NaN or infinite.");
      }
    }
    positions.add(points.add(xyz[0], xyz[1], xyz[2]));
  }

  /** Adds a normal. One that is zero or not finite counts as missing. */
  void addNormal(double... xyz) {
    Limits.check("it has at least", ++normalCount, "normals", Limits.VERTICES);
    double length = length(xyz);
    boolean usable = length > 0 && Double.isFinite(length);
    normals.add(usable ? directions.add(xyz[0] / length, xyz[1] / length, xyz[2] / length) : -1);
  }

  /** Adds a face by indices from 0, which may lie ahead. A normal that never comes is missing. */
  void addFace(int[] positionIndices, int[] normalIndices) {
    int corners = positionIndices.length;
    if (corners < 3) {
      return;
    }
    Limits.check("a face has", corners, "corners", Limits.CORNERS);
    triangleCount += corners - 2;
    Limits.check("it has at least", triangleCount, "triangles", Limits.TRIANGLES);
    faces.add(corners);
    for (int i = 0; i < corners; i++) {
      faces.add(positionIndices[i]).add(normalIndices[i]);
    }
  }

  Model build() {
    int[] pointOf = positions.build().toArray();
    int[] directionOf = normals.build().toArray();
    int[] cornerPoints = new int[3 * triangleCount];
    int[] cornerDirections = new int[cornerPoints.length];
    int kept = 0;
    int number = 1;
    for (PrimitiveIterator.OfInt in = faces.build().iterator(); in.hasNext(); number++) {
      int[] face = new int[in.nextInt()];
      int[] given = new int[face.length];
      for (int i = 0; i < face.length; i++) {
        int position = in.nextInt();
        if (position < 0 || position >= pointOf.length) {
          throw new IllegalArgumentException(
              "face "
                  + number
                  + " has a vertex that is out of range; there are "
                  + pointOf.length
                  + ".");
        }
        int normal = in.nextInt();
        face[i] = pointOf[position];
        given[i] = normal >= 0 && normal < directionOf.length ? directionOf[normal] : -1;
      }
      int[] split = Ears.split(points, face);
      for (int t = 0; t < split.length; t += 3) {
        if (hasArea(face[split[t]], face[split[t + 1]], face[split[t + 2]])) {
          for (int c = t; c < t + 3; c++) {
            cornerPoints[kept] = face[split[c]];
            cornerDirections[kept++] = given[split[c]];
          }
        }
      }
    }
    if (kept == 0) {
      throw new IllegalArgumentException(
          triangleCount == 0 ? "it has no triangles." : "none of its triangles has an area.");
    }
    cornerPoints = Arrays.copyOf(cornerPoints, kept);
    new Creases(points, cornerPoints).fill(cornerDirections, directions);
    return join(cornerPoints, cornerDirections);
  }

  /** Makes one vertex of the corners that agree. A point that no triangle uses is left behind. */
  private Model join(int[] cornerPoints, int[] cornerDirections) {
    Triples vertices = new Triples();
    int[] indices = new int[cornerPoints.length];
    Arrays.setAll(indices, i -> vertices.add(cornerPoints[i], cornerDirections[i], 0));
    double[] xyz = new double[3 * vertices.size()];
    float[] unit = new float[xyz.length];
    for (int i = 0; i < xyz.length; i++) {
      xyz[i] = points.get((int) vertices.get(i / 3, 0), i % 3);
      unit[i] = (float) directions.get((int) vertices.get(i / 3, 1), i % 3);
    }
    return Model.of(xyz, unit, indices);
  }

  private boolean hasArea(int a, int b, int c) {
    double[] u = edge(points, a, b);
    double[] v = edge(points, a, c);
    return length(cross(u, v)) > THINNEST * Math.max(dot(u, u), dot(v, v));
  }

  static double[] edge(Triples points, int from, int to) {
    double[] edge = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      edge[axis] = points.get(to, axis) - points.get(from, axis);
    }
    return edge;
  }

  static double[] cross(double[] u, double[] v) {
    return new double[] {
      u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]
    };
  }

  static double dot(double[] u, double[] v) {
    return u[0] * v[0] + u[1] * v[1] + u[2] * v[2];
  }

  static double length(double[] v) {
    return Math.sqrt(dot(v, v));
  }
}
