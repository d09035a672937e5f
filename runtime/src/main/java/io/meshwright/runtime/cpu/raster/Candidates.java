package io.meshwright.runtime.cpu.raster;

import io.meshwright.runtime.cpu.stage.Fragments;

/** Rows of triangles, for {@link Lanes#sift} to say which pixels each may cover. */
final class Candidates {
  // The vertices, on the grid.
  final int[] ax;
  final int[] ay;
  final int[] bx;
  final int[] by;
  final int[] cx;
  final int[] cy;

  // The words of that name in a Batch. A triangle that covers nothing has no others.
  final int[] first;
  final int[] last;
  final int[] covered;

  // For the use of the loops.
  final int[] signs;
  final Box box = new Box();

  Candidates(int capacity) {
    int length = capacity + Fragments.SPARE;
    ax = new int[length];
    ay = new int[length];
    bx = new int[length];
    by = new int[length];
    cx = new int[length];
    cy = new int[length];
    first = new int[length];
    last = new int[length];
    covered = new int[length];
    signs = new int[length];
  }

  /** Returns the cross product of a triangle's first two edges. */
  long cross(int i) {
    return (long) (bx[i] - ax[i]) * (cy[i] - ay[i]) - (long) (cx[i] - ax[i]) * (by[i] - ay[i]);
  }
}
