package io.meshwright.runtime.cpu.raster;

import io.meshwright.runtime.CompareOp;
import io.meshwright.runtime.cpu.stage.Fragments;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ObjIntConsumer;

/**
 * Chooses the {@link Lanes} that draw. Until the JIT has compiled it, code for the Vector API is
 * dozens of times slower than scalar code. So drawing starts scalar; once there has been a good
 * deal of it, a thread exercises the vector form, which takes over when it is fast. On a JVM where
 * it never is, it never does.
 */
final class WarmUp {
  /** About two full-screen pictures. */
  private static final int TILES = 1000;

  /** Enough for the JIT many times over, counted in rounds so that a busy machine gets as many. */
  private static final int MAX_ROUNDS = 20_000;

  private static final int RUNS = 16;
  private static final AtomicLong tilesDrawn = new AtomicLong();
  private static volatile Lanes chosen = Lanes.SCALAR;

  private final Surface surface = new Surface(Samples.ONE);
  private final Candidates triangles = new Candidates(Fragments.CAPACITY);
  private final Projected projected = new Projected(Fragments.CAPACITY);
  private final float[] positions = new float[4 * Fragments.ROW];
  private final Viewport viewport = new Viewport();
  private final int[] tile = new int[TiledImage.PLANE];
  private final int[] pixels = new int[Fragments.ROW];
  private final int[] words = new int[Fragments.ROW];
  private final float[][] rows = new float[4][Fragments.ROW];
  private final List<Weights> weights =
      List.of(new Weights(rows[3], false), new Weights(rows[3], true));
  private final Lanes.Cover cover = new Lanes.Cover(0, 255, 1, -1);
  private final Lanes.Term term = new Lanes.Term(rows[1], 1, -1, rows[2]);
  private final List<DepthTest> tests =
      List.of(new DepthTest(CompareOp.LESS_OR_EQUAL, true), new DepthTest(CompareOp.LESS, false));

  private WarmUp() {}

  /** Returns the lanes for tiles that are about to be drawn. */
  static Lanes lanesFor(int tiles) {
    long before = tilesDrawn.getAndAdd(tiles);
    if (before < TILES && before + tiles >= TILES) {
      Thread thread =
          new Thread(() -> WideLanes.load().ifPresent(new WarmUp()::run), "meshwright-warm-up");
      thread.setDaemon(true);
      thread.start();
    }
    return chosen;
  }

  /** Makes the choice by hand, for tests. */
  static synchronized void choose(Lanes lanes) {
    tilesDrawn.set(Long.MIN_VALUE);
    chosen = lanes;
  }

  private static synchronized void offer(Lanes lanes) {
    if (tilesDrawn.get() >= 0) {
      chosen = lanes;
    }
  }

  private void run(Lanes vectors) {
    // The JIT is still busy with the scalar code.
    LockSupport.parkNanos(1_000_000_000);
    viewport.right = viewport.bottom = TiledImage.SIDE;
    Arrays.fill(triangles.bx, 2 * Viewport.PIXEL);
    Arrays.fill(triangles.cy, 2 * Viewport.PIXEL);
    viewport.near = 1;
    Arrays.fill(positions, 1);
    // The longest run meets a vertex that needs clipping.
    positions[78] = 2;
    // Part runs and part not, so that the JIT sees every branch taken.
    Arrays.setAll(pixels, i -> i < 32 ? i : 3 * i);
    List<ObjIntConsumer<Lanes>> exercises =
        List.of(
            this::testDepth,
            (lanes, count) -> lanes.project(positions, viewport, projected, count),
            (lanes, count) -> lanes.sift(triangles, viewport, 0, count),
            (lanes, count) -> lanes.copy(tile, 0, words, 0, count),
            (lanes, count) -> lanes.weigh(surface, tile, pixels, weights.get(count & 1), 0, count),
            (lanes, count) -> lanes.mix(0, 1, 1, rows[1], rows[2], rows[0], 0, count),
            (lanes, count) -> lanes.coordinate(pixels, 0, 0, rows[0], count),
            (lanes, count) -> lanes.clamp(rows[0], count),
            (lanes, count) -> lanes.blend(term, term, rows[0], count),
            (lanes, count) -> lanes.cover(rows, cover, cover, words, count),
            (lanes, count) -> lanes.pack(rows, words, count),
            (lanes, count) -> lanes.unpack(words, rows, count),
            (lanes, count) -> lanes.gather(tile, 0, pixels, words, count),
            (lanes, count) -> lanes.scatter(words, tile, 0, pixels, count));
    long[] scalar = new long[exercises.size()];
    long[] vector = new long[exercises.size()];
    Arrays.fill(scalar, Long.MAX_VALUE);
    Arrays.fill(vector, Long.MAX_VALUE);
    for (int round = 0; round < MAX_ROUNDS; round++) {
      boolean fast = true;
      for (int i = 0; i < scalar.length; i++) {
        scalar[i] = Math.min(scalar[i], time(exercises.get(i), Lanes.SCALAR));
        vector[i] = Math.min(vector[i], time(exercises.get(i), vectors));
        // Compiled, some are no faster than scalar code; not compiled, none comes close.
        fast &= vector[i] <= 4 * scalar[i];
      }
      if (fast) {
        offer(vectors);
        return;
      }
      // HotSpot takes a method off its queue unless it is called all the while.
      LockSupport.parkNanos(500_000);
    }
  }

  private static long time(ObjIntConsumer<Lanes> exercise, Lanes lanes) {
    long start = System.nanoTime();
    for (int run = 0; run < RUNS; run++) {
      // Short runs reach the JIT's count of calls soonest.
      exercise.accept(lanes, run == 1 ? 79 : run);
    }
    return System.nanoTime() - start;
  }

  private void testDepth(Lanes lanes, int count) {
    surface.lastRow = 2;
    surface.masks[0] = count;
    surface.masks[1] = -count;
    lanes.testDepth(surface, Samples.ONE, 0, tests.get(count & 1), tile);
  }
}
