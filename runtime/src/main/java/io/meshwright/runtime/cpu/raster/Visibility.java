package io.meshwright.runtime.cpu.raster;

import io.meshwright.runtime.cpu.stage.FragmentKernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tests the depth of a tile's surfaces as they come, and passes on what must be shaded. Where a
 * fragment replaces all that was there, surfaces wait, and what a later one hides is never shaded.
 */
final class Visibility {
  /** The most surfaces that wait. */
  private static final int CAPACITY = 128;

  private static final int[] NO_DEPTHS = new int[TiledImage.PLANE];

  private final RasterState state;
  private final @Nullable FragmentQueue queue;
  private final SmallTriangles small;
  private final List<Surface> surfaces = new ArrayList<>();
  private final long[] hidden = new long[Samples.FOUR.count * TiledImage.SIDE];
  private Samples samples = Samples.ONE;
  private Lanes lanes = Lanes.SCALAR;
  private int[] depths = {};
  private int count;

  Visibility(RasterState state, @Nullable FragmentKernel kernel, SmallTriangles small) {
    this.state = state;
    this.small = small;
    queue = kernel == null || !state.shades ? null : new FragmentQueue(state, kernel);
  }

  /** Starts on a tile, and drops what a failed draw left waiting. */
  void start(Lanes lanes, TiledImage image, int tile) {
    this.lanes = lanes;
    if (samples != image.samples) {
      samples = image.samples;
      surfaces.clear();
    }
    count = 0;
    // Asking for the depths clears them, which is wasted on a draw that ignores them.
    depths = state.earlyTest.isIdle() ? NO_DEPTHS : image.depths(tile);
    small.start(depths);
    if (queue != null) {
      queue.start(lanes, image, tile);
    }
  }

  /** Returns the surface to fill in for the next {@link #add}. */
  Surface next() {
    if (count == surfaces.size()) {
      surfaces.add(new Surface(samples));
    }
    return surfaces.get(count);
  }

  void add(int[] data, Surface surface) {
    boolean any = state.earlyTest.isIdle();
    for (int sample = 0; sample < samples.count && !state.earlyTest.isIdle(); sample++) {
      any |= lanes.testDepth(surface, samples, sample, state.earlyTest, depths);
    }
    if (!any || queue == null) {
      return;
    }
    if (state.shadesInOrder) {
      queue.add(data, surface);
      return;
    }
    for (int row = surface.firstRow; row <= surface.lastRow; row++) {
      small.waiting[row] &= ~surface.masks[row];
    }
    if (++count == CAPACITY) {
      releaseSurfaces(data);
    }
  }

  /** Passes on the surfaces that wait, after which nothing refers to their vertices. */
  void releaseSurfaces(int[] data) {
    if (queue == null || count == 0) {
      return;
    }
    Arrays.fill(hidden, TiledImage.SIDE, samples.count * TiledImage.SIDE, 0);
    System.arraycopy(small.waiting, 0, hidden, 0, TiledImage.SIDE);
    while (count > 0) {
      Surface surface = surfaces.get(--count);
      long[] masks = surface.masks;
      long any = 0;
      for (int first = 0; first < masks.length; first += TiledImage.SIDE) {
        for (int row = first + surface.firstRow; row <= first + surface.lastRow; row++) {
          long visible = masks[row] & ~hidden[row];
          masks[row] = visible;
          hidden[row] |= visible;
          any |= visible;
        }
      }
      if (any != 0) {
        queue.add(data, surface);
      }
    }
  }

  /** Shades all that waits, and stores the results. */
  void finish(int[] data) {
    if (queue != null) {
      releaseSurfaces(data);
      queue.add(data, small);
      queue.flush();
    }
  }
}
