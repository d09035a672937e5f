package io.meshwright.runtime.cpu.raster;

import io.meshwright.runtime.cpu.stage.FragmentKernel;
import io.meshwright.runtime.cpu.stage.Fragments;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Tests the depth of a tile's fragments as they come, and shades them later. A fragment that passes
 * takes the place of the one that waits at its pixel, which is never shaded. Where that would be
 * wrong, {@link #endPrimitive} takes the fragments away first.
 */
final class TileShader {
  /** Marks the pixel of a fragment that is shaded only for its side effects. */
  static final int HIDDEN = Integer.MIN_VALUE;

  private final RasterState state;
  private final DepthTest test;
  private final @Nullable FragmentQueue queue;

  /** For each pixel, the number of its waiting fragment plus one, or 0. */
  private final short[] waitingAt = new short[TiledImage.PIXELS];

  /** For each waiting fragment: its pixel, its primitive and its two weights. */
  private final int[] waiting = new int[4 * TiledImage.PIXELS];

  private int count;

  private int[] depths = {};

  TileShader(RasterState state, @Nullable FragmentKernel kernel) {
    this.state = state;
    test = state.earlyTest;
    queue = kernel == null ? null : new FragmentQueue(state, kernel, new Fragments(state.varyings));
  }

  /** Starts on a tile, and drops what a failed draw left waiting. */
  void start(TiledImage image, int tile) {
    if (count != 0) {
      count = 0;
      Arrays.fill(waitingAt, (short) 0);
    }

    depths = image.depths(tile);

    if (queue != null) {
      queue.start(image, tile);
    }
  }

  /**
   * Takes a fragment.
   *
   * @param pixel its place in the tile
   * @param weightB how much the second vertex counts on the screen; likewise {@code weightC}
   */
  void add(int pixel, int primitive, float weightB, float weightC, int depth) {
    int entry = pixel;
    if (test.passes(depth, depths[pixel])) {
      if (test.writes) {
        depths[pixel] = depth;
      }
    } else if (state.shadesEveryFragment) {
      entry |= HIDDEN;
    } else {
      return;
    }
    if (queue == null) {
      return;
    }
    int number = waitingAt[pixel];
    if (number == 0) {
      number = ++count;
      waitingAt[pixel] = (short) number;
    }
    int at = 4 * number - 4;
    waiting[at] = entry;
    waiting[at + 1] = primitive;
    waiting[at + 2] = Float.floatToRawIntBits(weightB);
    waiting[at + 3] = Float.floatToRawIntBits(weightC);
  }

  /** Returns the bits of a depth, given that of the first vertex and the steps to the others. */
  static int depth(float first, float toB, float toC, float weightB, float weightC) {
    return DepthTest.bits(first + weightB * toB + weightC * toC);
  }

  /** Makes sure that the waiting fragments are shaded, and before any that come later. */
  void endPrimitive(int[] data) {
    if (queue == null || state.shadesEveryFragment) {
      flush(data);
    } else {
      moveTo(queue, data);
    }
  }

  /** Shades the waiting fragments, and stores their colours. */
  void flush(int[] data) {
    if (queue != null) {
      moveTo(queue, data);
      queue.flush(data);
    }
  }

  private void moveTo(FragmentQueue queue, int[] data) {
    int primitive = -1;
    for (int at = 0; at < 4 * count; at += 4) {
      int pixel = waiting[at] & ~HIDDEN;
      if (waitingAt[pixel] == 0) {
        continue; // It has gone with its quad.
      }
      if (waiting[at + 1] != primitive) {
        primitive = waiting[at + 1];
        queue.setPrimitive(data, primitive);
      }
      if (state.quads) {
        int corner = pixel & ~(TiledImage.SIDE | 1);
        for (int i = 0; i < 4; i++) {
          moveOrHelp(queue, data, corner + (i >> 1) * TiledImage.SIDE + (i & 1), primitive);
        }
      } else {
        moveOrHelp(queue, data, pixel, primitive);
      }
    }
    count = 0;
  }

  /** Queues a primitive's fragment at a pixel, or a helper if it has none waiting there. */
  private void moveOrHelp(FragmentQueue queue, int[] data, int pixel, int primitive) {
    int at = 4 * waitingAt[pixel] - 4;
    if (at >= 0 && waiting[at + 1] == primitive) {
      waitingAt[pixel] = 0;
      queue.add(data, waiting[at]);
    } else {
      queue.addHelper(data, pixel);
    }
  }
}
