package io.meshwright.runtime.cpu.raster;

import io.meshwright.runtime.cpu.stage.Fragments;

/** Rows of the vertices of one mesh, as {@link Lanes#project} leaves them. */
final class Projected {
  // The words of that name in the header of a vertex.
  final int[] x;
  final int[] y;
  final int[] depth;
  final int[] inverseW;

  /** The first pixel at or after each vertex, in 16 bits each. Its length is a power of two. */
  final int[] cells;

  Projected(int capacity) {
    int length = capacity + Fragments.SPARE;
    x = new int[length];
    y = new int[length];
    depth = new int[length];
    inverseW = new int[length];
    cells = new int[Integer.highestOneBit(2 * length - 1)];
  }

  /** Fills the headers of vertices that lie {@code stride} words apart. */
  void store(int[] data, int first, int stride, int count) {
    for (int i = 0, vertex = first; i < count; i++, vertex += stride) {
      data[vertex + Viewport.INVERSE_W] = inverseW[i];
      data[vertex + Viewport.X] = x[i];
      data[vertex + Viewport.Y] = y[i];
      data[vertex + Viewport.DEPTH] = depth[i];
    }
  }
}
