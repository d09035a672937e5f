package io.meshwright.runtime.cpu.raster;

import io.meshwright.runtime.cpu.stage.FragmentKernel;
import io.meshwright.runtime.cpu.stage.Fragments;

/**
 * Shades a tile's fragments with all that a fragment shader can ask for, and applies the results in
 * the order that the fragments came. Those of many primitives share one call of the kernel.
 */
final class FragmentQueue {
  private final RasterState state;
  private final FragmentKernel kernel;
  private final Fragments fragments;
  private final Interpolator interpolator;

  /** Each fragment's place in the tile, or a negative number if its results are not wanted. */
  private final int[] pixels = new int[Fragments.CAPACITY];

  private final int[][] colors = new int[Fragments.MAX_COLORS][];
  private int attachments;
  private int[] depths = {};
  private int left;
  private int top;
  private int count;

  FragmentQueue(RasterState state, FragmentKernel kernel, Fragments fragments) {
    this.state = state;
    this.kernel = kernel;
    this.fragments = fragments;
    interpolator = new Interpolator(state, fragments);
  }

  /** Starts on a tile, and drops what a failed draw left in the queue. */
  void start(TiledImage image, int tile) {
    count = 0;
    attachments = Math.min(state.outputs.colors(), image.shape().colors());
    for (int i = 0; i < attachments; i++) {
      colors[i] = image.colors(i, tile);
    }
    depths = image.depths(tile);
    left = image.left(tile);
    top = image.top(tile);
  }

  /** Sets the primitive of the fragments that follow. */
  void setPrimitive(int[] data, int primitive) {
    interpolator.start(data, primitive);
  }

  /** Adds a fragment at a place in the tile, which may be marked {@link TileShader#HIDDEN}. */
  void add(int[] data, int entry) {
    add(data, entry, false);
  }

  private void add(int[] data, int entry, boolean helper) {
    int pixel = entry & ~TileShader.HIDDEN;
    int x = left + (pixel & (TiledImage.SIDE - 1));
    interpolator.place(data, count, x, top + (pixel >> TiledImage.SHIFT), helper);
    pixels[count++] = entry;
    if (count == Fragments.CAPACITY) {
      flush(data);
    }
  }

  /** Adds a fragment that only completes a quad. */
  void addHelper(int[] data, int pixel) {
    add(data, pixel | TileShader.HIDDEN, true);
  }

  /** Shades the fragments in the queue, and stores their results. */
  void flush(int[] data) {
    if (count == 0) {
      return;
    }
    fragments.setCount(count);
    kernel.run(fragments);
    for (int i = 0; i < count; i++) {
      if (pixels[i] >= 0 && !fragments.isDiscarded(i) && passesLate(i)) {
        store(i);
      }
    }
    count = 0;
  }

  private boolean passesLate(int fragment) {
    DepthTest test = state.lateTest;
    if (test == null) {
      return true;
    }
    int depth =
        DepthTest.bits(
            state.outputs.depth()
                ? fragments.depthRow()[fragment]
                : fragments.position(fragment, 2));
    boolean passes = test.passes(depth, depths[pixels[fragment]]);
    if (passes && test.writes) {
      depths[pixels[fragment]] = depth;
    }
    return passes;
  }

  private void store(int fragment) {
    for (int i = 0; i < attachments; i++) {
      colors[i][pixels[fragment]] =
          TiledImage.pack(
              fragments.colorRow(i, 0)[fragment],
              fragments.colorRow(i, 1)[fragment],
              fragments.colorRow(i, 2)[fragment],
              fragments.colorRow(i, 3)[fragment]);
    }
  }
}
