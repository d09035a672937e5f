package io.meshwright.examples.model;

import io.meshwright.dsl.math.Vec3;
import java.util.Arrays;

/**
 * Makes the normals that a file lacks. Faces count by their angle at a point, so it does not matter
 * how a flat face was split into triangles.
 */
final class Creases {
  /** Faces that meet at more than 70 degrees keep a sharp edge. */
  private static final float SMOOTH = (float) Math.cos(Math.toRadians(70));

  /** Where more faces than this meet, each stays flat: comparing them all would take too long. */
  private static final int MOST_FACES = 2_000;

  private final int[] corners;
  private final Vec3[] faceNormals;
  private final float[] angles;

  // The corners at each point, as linked lists that end with -1.
  private final int[] first;
  private final int[] next;
  private final int[] counts;

  Creases(Triples points, int[] corners) {
    this.corners = corners;
    faceNormals = new Vec3[corners.length / 3];
    angles = new float[corners.length];
    first = new int[points.size()];
    counts = new int[points.size()];
    next = new int[corners.length];
    Arrays.fill(first, -1);
    for (int c = 0; c < corners.length; c++) {
      double[] u = Faces.edge(points, corners[c], corners[c - c % 3 + (c + 1) % 3]);
      double[] v = Faces.edge(points, corners[c], corners[c - c % 3 + (c + 2) % 3]);
      double[] n = Faces.cross(u, v);
      double area = Faces.length(n);
      angles[c] = (float) Math.atan2(area, Faces.dot(u, v));
      if (c % 3 == 0) {
        faceNormals[c / 3] =
            new Vec3((float) (n[0] / area), (float) (n[1] / area), (float) (n[2] / area));
      }
      next[c] = first[corners[c]];
      first[corners[c]] = c;
      counts[corners[c]]++;
    }
  }

  /** Replaces each -1 among the corners' normals with the number of one in {@code directions}. */
  void fill(int[] normals, Triples directions) {
    for (int c = 0; c < corners.length; c++) {
      if (normals[c] < 0) {
        Vec3 normal = counts[corners[c]] > MOST_FACES ? faceNormals[c / 3] : smooth(c);
        normals[c] = directions.add(normal.x(), normal.y(), normal.z());
      }
    }
  }

  private Vec3 smooth(int corner) {
    Vec3 sum = Vec3.ZERO;
    for (int other = first[corners[corner]]; other >= 0; other = next[other]) {
      if (faceNormals[other / 3].dot(faceNormals[corner / 3]) > SMOOTH) {
        sum = sum.add(faceNormals[other / 3].mul(angles[other]));
      }
    }
    return sum.normalize();
  }
}
