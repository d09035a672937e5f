package io.meshwright.runtime.cpu.raster;

import io.meshwright.runtime.cpu.stage.FragmentKernel;
import io.meshwright.runtime.cpu.stage.Fragments;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Tests the depth of a tile's fragments as they come, and shades them later. A fragment that passes
 * takes the place of the one that waits at its pixel, which is never shaded. Where that would be
 * wrong, {@link #endPrimitive} takes the fragments away first.
 *
 * <p>A plain shader is run from here; any other goes through a {@link FragmentQueue}.
 */
final class TileShader {
  /** Marks the pixel of a fragment that is shaded only for its side effects. */
  static final int HIDDEN = Integer.MIN_VALUE;

  private final RasterState state;
  private final DepthTest test;
  private final @Nullable FragmentQueue queue;
  private final FragmentKernel kernel;
  private final Fragments fragments;
  private final boolean needsScreenValues;

  /** For each pixel, the number of its waiting fragment plus one, or 0. */
  private final short[] waitingAt = new short[TiledImage.PIXELS];

  /** For each waiting fragment: its pixel, its primitive and its two weights. */
  private final int[] waiting = new int[4 * TiledImage.PIXELS];

  private int count;
  private int[] colors = {};
  private int[] depths = {};
  private int left;
  private int top;

  TileShader(RasterState state, FragmentKernel kernel) {
    this.state = state;
    this.kernel = kernel;
    fragments = new Fragments(state.varyings);
    test = state.earlyTest;
    queue = state.shadesPlainly() ? null : new FragmentQueue(state, kernel, fragments);
    needsScreenValues = state.varyings.needsScreenValues();
  }

  /** Starts on a tile, and drops what a failed draw left waiting. */
  void start(TiledImage image, int tile) {
    if (count != 0) {
      count = 0;
      Arrays.fill(waitingAt, (short) 0);
    }
    colors = image.colors(0, tile);
    depths = image.depths(tile);
    left = image.left(tile);
    top = image.top(tile);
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
      return;
    }
    for (int first = 0; first < count; first += Fragments.CAPACITY) {
      int size = Math.min(count - first, Fragments.CAPACITY);
      fragments.start(data, size);
      place(data, first, size);
      kernel.run(fragments);
      store(first, size);
    }
    count = 0;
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

  private void place(int[] data, int first, int size) {
    for (int i = 0; i < size; i++) {
      int at = 4 * (first + i);
      int primitive = waiting[at + 1];
      float weightB = Float.intBitsToFloat(waiting[at + 2]);
      float weightC = Float.intBitsToFloat(waiting[at + 3]);
      int a = data[primitive + Batch.A];
      int b = data[primitive + Batch.B];
      int c = data[primitive + Batch.C];
      float shareA = (1 - weightB - weightC) * Float.intBitsToFloat(data[a + Viewport.INVERSE_W]);
      float shareB = weightB * Float.intBitsToFloat(data[b + Viewport.INVERSE_W]);
      float shareC = weightC * Float.intBitsToFloat(data[c + Viewport.INVERSE_W]);
      float inverseW = shareA + shareB + shareC;
      float w = 1 / inverseW;
      fragments.setSources(i, a, b, c, data[primitive + Batch.VALUES]);
      fragments.setWeights(i, shareB * w, shareC * w);
      if (needsScreenValues) {
        int pixel = waiting[at] & ~HIDDEN;
        float depthA = Float.intBitsToFloat(data[a + Viewport.DEPTH]);
        float toB = Float.intBitsToFloat(data[b + Viewport.DEPTH]) - depthA;
        float toC = Float.intBitsToFloat(data[c + Viewport.DEPTH]) - depthA;
        fragments.setScreenWeights(i, weightB, weightC);
        fragments.setPosition(
            i,
            left + (pixel & (TiledImage.SIDE - 1)) + 0.5f,
            top + (pixel >> TiledImage.SHIFT) + 0.5f,
            Float.intBitsToFloat(depth(depthA, toB, toC, weightB, weightC)),
            inverseW);
      }
    }
  }

  private void store(int first, int size) {
    for (int i = 0; i < size; i++) {
      int entry = waiting[4 * (first + i)];
      waitingAt[entry & ~HIDDEN] = 0;
      if (entry >= 0) {
        colors[entry] =
            TiledImage.pack(
                fragments.color(i, 0),
                fragments.color(i, 1),
                fragments.color(i, 2),
                fragments.color(i, 3));
      }
    }
  }
}
