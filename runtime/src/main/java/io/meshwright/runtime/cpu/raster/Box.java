package io.meshwright.runtime.cpu.raster;

/** The pixels of a viewport that some vertices may cover, with both ends included. */
final class Box {
  int x0;
  int y0;
  int x1;
  int y1;

  // The bounds of the vertices, on the grid.
  private int left;
  private int top;
  private int right;
  private int bottom;

  /** Starts with one vertex. */
  void start(int[] data, int vertex) {
    left = right = data[vertex + Viewport.X];
    top = bottom = data[vertex + Viewport.Y];
  }

  /** Starts with a triangle on the grid. */
  void start(int ax, int ay, int bx, int by, int cx, int cy) {
    left = Math.min(ax, Math.min(bx, cx));
    top = Math.min(ay, Math.min(by, cy));
    right = Math.max(ax, Math.max(bx, cx));
    bottom = Math.max(ay, Math.max(by, cy));
  }

  /** Starts with vertices that follow each other. */
  void start(int[] data, int first, int stride, int count) {
    start(data, first);
    for (int i = 1; i < count; i++) {
      add(data, first + i * stride);
    }
  }

  void add(int[] data, int vertex) {
    left = Math.min(left, data[vertex + Viewport.X]);
    top = Math.min(top, data[vertex + Viewport.Y]);
    right = Math.max(right, data[vertex + Viewport.X]);
    bottom = Math.max(bottom, data[vertex + Viewport.Y]);
  }

  /**
   * Finds the pixels that have a sample within {@code reach} of the bounds, and returns whether
   * there are any. By the fill rule, samples on the right and bottom sides are outside.
   */
  boolean finish(Viewport viewport, int reach) {
    int margin = reach + viewport.sampleReach;
    x0 = Math.max(Viewport.firstPixel(left - margin), viewport.left);
    y0 = Math.max(Viewport.firstPixel(top - margin), viewport.top);
    x1 = Math.min(Viewport.firstPixel(right + margin), viewport.right) - 1;
    y1 = Math.min(Viewport.firstPixel(bottom + margin), viewport.bottom) - 1;
    return x0 <= x1 && y0 <= y1;
  }
}
