package io.meshwright.runtime.cpu.raster;

import io.meshwright.runtime.cpu.stage.FragmentKernel;
import io.meshwright.runtime.cpu.stage.Fragments;
import java.util.Arrays;

/**
 * Gathers a tile's fragments, of many primitives, for one call of the kernel, and applies the
 * results. Where order matters no sample is in the queue twice, so each step runs over whole rows.
 */
final class FragmentQueue {
  private static final int SIDE = TiledImage.SIDE;
  private static final long EVEN = 0x5555_5555_5555_5555L;

  // The pixels of a tile row by row, and quad by quad, with room to copy a vector from the last.
  private static final int[] IN_ROWS = new int[TiledImage.PLANE];
  private static final int[] IN_QUADS = new int[TiledImage.PLANE];

  static {
    Arrays.setAll(IN_ROWS, i -> i);
    Arrays.setAll(
        IN_QUADS, i -> (i & -2 * SIDE) + (i & 2) * SIDE / 2 + (i >> 1 & SIDE - 2) + (i & 1));
  }

  private final RasterState state;
  private final FragmentKernel kernel;
  private final Fragments fragments;
  private final Interpolator interpolator;
  private final ColorWriter writer;

  /** Each fragment's place in the tile. */
  private final int[] pixels = new int[Fragments.ROW];

  /** For each fragment, a bit for each sample that it does not write. */
  private final int[] missing = new int[Fragments.ROW];

  /** For each sample, each fragment's depth, if there is a late test. */
  private final int[][] lateDepths = new int[Samples.FOUR.count][Fragments.ROW];

  /** The samples in the queue, as in a {@link Surface}, if they are shaded in order. */
  private final long[] queued = new long[Samples.FOUR.count * SIDE];

  private Lanes lanes = Lanes.SCALAR;
  private Samples samples = Samples.ONE;
  private int[] depths = {};
  private int count;

  /** How many of the fragments have their inputs. */
  private int placed;

  private boolean anyMissing;

  FragmentQueue(RasterState state, FragmentKernel kernel) {
    this.state = state;
    this.kernel = kernel;
    fragments = new Fragments(state.varyings);
    interpolator = new Interpolator(state, fragments, pixels);
    writer = new ColorWriter(state, fragments);
  }

  /** Starts on a tile, and drops what a failed draw left in the queue. */
  void start(Lanes lanes, TiledImage image, int tile) {
    this.lanes = lanes;
    if (count != 0) {
      clear();
    }
    samples = image.samples;
    if (state.lateTest != null) {
      depths = image.depths(tile);
    }
    interpolator.start(lanes, image.left(tile), image.top(tile));
    writer.start(lanes, image, tile);
  }

  /** Adds the fragments of a surface. */
  void add(int[] data, Surface surface) {
    if (state.shadesInOrder && overlaps(surface)) {
      flush();
    }
    if (state.quads) {
      for (int row = surface.firstRow & ~1; row <= surface.lastRow; row += 2) {
        long either = covered(surface, row) | covered(surface, row + 1);
        long quads = ((either | either >>> 1) & EVEN) * 3;
        makeRoom(data, surface, 2 * Long.bitCount(quads));
        noteSamples(surface, row, quads);
        noteSamples(surface, row + 1, quads);
        list(IN_QUADS, row * SIDE, quads, 2);
      }
    } else {
      boolean notes = state.shadesInOrder || samples.count > 1;
      for (int row = surface.firstRow; row <= surface.lastRow; row++) {
        long columns = samples.count == 1 ? surface.masks[row] : covered(surface, row);
        makeRoom(data, surface, Long.bitCount(columns));
        if (notes) {
          noteSamples(surface, row, columns);
        }
        list(IN_ROWS, row * SIDE, columns, 1);
      }
    }
    place(data, surface);
  }

  /** Adds the fragments that wait in {@code small}. */
  void add(int[] data, SmallTriangles small) {
    for (int row = 0; row < SIDE; row++) {
      long columns = small.waiting[row];
      if (count + Long.bitCount(columns) > Fragments.CAPACITY) {
        interpolator.place(data, small, placed, count);
        flush();
      }
      list(IN_ROWS, row * SIDE, columns, 1);
    }
    interpolator.place(data, small, placed, count);
  }

  private boolean overlaps(Surface surface) {
    long both = 0;
    for (int first = 0; first < surface.masks.length; first += SIDE) {
      for (int row = first + surface.firstRow; row <= first + surface.lastRow; row++) {
        both |= surface.masks[row] & queued[row];
      }
    }
    return both != 0;
  }

  private static long mask(Surface surface, int sample, int row) {
    return row < surface.firstRow || row > surface.lastRow ? 0 : surface.masks[sample * SIDE + row];
  }

  /** Returns the pixels of a row of which a surface has any sample. */
  private long covered(Surface surface, int row) {
    long columns = 0;
    for (int sample = 0; sample < samples.count; sample++) {
      columns |= mask(surface, sample, row);
    }
    return columns;
  }

  private void makeRoom(int[] data, Surface surface, int more) {
    if (count + more > Fragments.CAPACITY) {
      place(data, surface);
      flush();
    }
  }

  /** Notes which samples the fragments that are listed next have, at these columns of a row. */
  private void noteSamples(Surface surface, int row, long columns) {
    for (int sample = 0; sample < samples.count; sample++) {
      long mask = mask(surface, sample, row);
      queued[sample * SIDE + row] |= mask;
      for (long holes = columns & ~mask; holes != 0; holes &= holes - 1) {
        int before = Long.bitCount(columns & (Long.lowestOneBit(holes) - 1));
        int fragment = count + (state.quads ? before + (before & ~1) + 2 * (row & 1) : before);
        missing[fragment] |= 1 << sample;
        fragments.helperRow()[fragment] = missing[fragment] == (1 << samples.count) - 1;
        anyMissing = true;
      }
    }
  }

  /** Appends the pixels of some columns, of which an order has that many each from a start on. */
  private void list(int[] order, int start, long columns, int each) {
    long rest = columns;
    while (rest != 0) {
      long after = rest & (rest + Long.lowestOneBit(rest));
      int length = each * Long.bitCount(rest ^ after);
      lanes.copy(order, start + each * Long.numberOfTrailingZeros(rest), pixels, count, length);
      count += length;
      rest = after;
    }
  }

  private void place(int[] data, Surface surface) {
    interpolator.place(data, surface, placed, count);
    if (state.lateTest != null && !state.outputs.depth()) {
      for (int sample = 0; sample < samples.count; sample++) {
        float dx = samples.dx(sample) - surface.anchorX;
        float dy = samples.dy(sample) - surface.anchorY;
        for (int i = placed; i < count; i++) {
          lateDepths[sample][i] =
              surface.depthBits(
                  (pixels[i] & (SIDE - 1)) + dx, (pixels[i] >> TiledImage.SHIFT) + dy);
        }
      }
    }
    placed = count;
  }

  /** Shades the fragments in the queue, and stores their results. */
  void flush() {
    if (count == 0) {
      return;
    }
    interpolator.finish(count);
    fragments.setCount(count);
    kernel.run(fragments);
    if (state.lateTest != null) {
      testLate(state.lateTest);
    }
    writer.write(pixels, anyMissing ? missing : null, count);
    clear();
  }

  private void testLate(DepthTest test) {
    anyMissing = true;
    for (int i = 0; i < count; i++) {
      missing[i] |= fragments.isDiscarded(i) ? -1 : 0;
      for (int sample = 0; sample < samples.count; sample++) {
        int at = sample * TiledImage.PLANE + pixels[i];
        int depth =
            state.outputs.depth() ? DepthTest.bits(fragments.depth(i)) : lateDepths[sample][i];
        if ((missing[i] >> sample & 1) != 0 || !test.passes(depth, depths[at])) {
          missing[i] |= 1 << sample;
        } else if (test.writes) {
          depths[at] = depth;
        }
      }
    }
  }

  private void clear() {
    if (anyMissing) {
      Arrays.fill(missing, 0, count, 0);
      Arrays.fill(fragments.helperRow(), 0, count, false);
    }
    if (state.lateTest != null) {
      Arrays.fill(fragments.discardedRow(), false);
    }
    if (state.shadesInOrder) {
      Arrays.fill(queued, 0, samples.count * SIDE, 0);
    }
    anyMissing = false;
    count = 0;
    placed = 0;
  }
}
