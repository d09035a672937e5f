package io.meshwright.runtime.cpu.raster;

import io.meshwright.compiler.reflection.OutputMode;
import io.meshwright.compiler.reflection.Varying.Interpolation;
import io.meshwright.runtime.cpu.stage.Fragments;
import java.util.Arrays;

/** Gives fragments the inputs that their shader reads. Ranges of them exclude their ends. */
final class Interpolator {
  private final RasterState state;
  private final Fragments fragments;
  private final int[] pixels;
  private final boolean needsPosition;
  private final boolean needsKind;

  // The offsets in a vertex of the words of each kind.
  private final int[] smooth;
  private final int[] noPerspective;
  private final int[] flat;

  private final Weights weights;

  // Where the primitive of each fragment of a small triangle lies, and its vertices.
  private final int[] primitives = new int[Fragments.ROW];
  private final int[] as = new int[Fragments.ROW];
  private final int[] bs = new int[Fragments.ROW];
  private final int[] cs = new int[Fragments.ROW];

  private Lanes lanes = Lanes.SCALAR;
  private int left;
  private int top;

  /** Takes the row that holds each fragment's place in the tile. */
  Interpolator(RasterState state, Fragments fragments, int[] pixels) {
    this.state = state;
    this.fragments = fragments;
    this.pixels = pixels;
    needsPosition = state.varyings.needsPosition();
    needsKind = state.varyings.needsFacingOrPointCoord();
    smooth = state.varyings.offsets(Interpolation.SMOOTH);
    noPerspective = state.varyings.offsets(Interpolation.NO_PERSPECTIVE);
    flat = state.varyings.offsets(Interpolation.FLAT);
    weights = new Weights(fragments.positionRow(3), needsPosition || noPerspective.length > 0);
  }

  /** Starts on the tile with that top left pixel. */
  void start(Lanes lanes, int left, int top) {
    this.lanes = lanes;
    this.left = left;
    this.top = top;
  }

  /** Places fragments of one surface. */
  void place(int[] data, Surface surface, int from, int to) {
    if (smooth.length + noPerspective.length > 0 || needsPosition) {
      lanes.weigh(surface, data, pixels, weights, from, to);
    }
    for (int offset : smooth) {
      mix(data, surface, offset, weights.smoothB, weights.smoothC, from, to);
    }
    for (int offset : noPerspective) {
      mix(data, surface, offset, weights.screenB, weights.screenC, from, to);
    }
    for (int offset : flat) {
      Arrays.fill(fragments.flatRow(offset), from, to, data[surface.provoking + offset]);
    }
    for (int offset = 0; offset < state.varyings.primitiveWords(); offset++) {
      Arrays.fill(fragments.perPrimitiveRow(offset), from, to, data[surface.values + offset]);
    }
    if (needsPosition) {
      lanes.mix(
          surface.depth,
          surface.toB,
          surface.toC,
          weights.screenB,
          weights.screenC,
          fragments.positionRow(2),
          from,
          to);
    }
    if (needsKind) {
      Arrays.fill(fragments.backFacingRow(), from, to, !surface.frontFacing);
      if (state.shape.mode() == OutputMode.POINTS) {
        placeInPoint(data, surface.a, from, to);
      }
    }
  }

  private void mix(
      int[] data, Surface surface, int offset, float[] weightB, float[] weightC, int from, int to) {
    float first = Float.intBitsToFloat(data[surface.a + offset]);
    float toB = Float.intBitsToFloat(data[surface.b + offset]) - first;
    float toC = Float.intBitsToFloat(data[surface.c + offset]) - first;
    lanes.mix(first, toB, toC, weightB, weightC, fragments.interpolatedRow(offset), from, to);
  }

  private void placeInPoint(int[] data, int vertex, int from, int to) {
    float side = state.builtIns.pointSize(data, vertex) * Viewport.PIXEL;
    for (int i = from; i < to; i++) {
      int x = left + (pixels[i] & (TiledImage.SIDE - 1));
      int y = top + (pixels[i] >> TiledImage.SHIFT);
      fragments.setPointCoord(
          i,
          0.5f + (float) (x * Viewport.PIXEL - data[vertex + Viewport.X]) / side,
          0.5f + (float) (y * Viewport.PIXEL - data[vertex + Viewport.Y]) / side);
    }
  }

  /** Places fragments that wait in {@code small}, each of which may have its own triangle. */
  void place(int[] data, SmallTriangles small, int from, int to) {
    for (int i = from; i < to; i++) {
      int pixel = pixels[i];
      int primitive = small.primitives[pixel];
      int a = data[primitive + Batch.A];
      int b = data[primitive + Batch.B];
      int c = data[primitive + Batch.C];
      primitives[i] = primitive;
      as[i] = a;
      bs[i] = b;
      cs[i] = c;
      weights.set(
          i,
          small.weights[2 * pixel],
          small.weights[2 * pixel + 1],
          Viewport.inverseW(data, a),
          Viewport.inverseW(data, b),
          Viewport.inverseW(data, c));
    }
    for (int offset : smooth) {
      mixEach(
          data,
          offset,
          weights.smoothB,
          weights.smoothC,
          fragments.interpolatedRow(offset),
          from,
          to);
    }
    for (int offset : noPerspective) {
      mixEach(
          data,
          offset,
          weights.screenB,
          weights.screenC,
          fragments.interpolatedRow(offset),
          from,
          to);
    }
    if (needsPosition) {
      mixEach(
          data,
          Viewport.DEPTH,
          weights.screenB,
          weights.screenC,
          fragments.positionRow(2),
          from,
          to);
    }
    for (int offset : flat) {
      int[] row = fragments.flatRow(offset);
      for (int i = from; i < to; i++) {
        row[i] = data[as[i] + offset];
      }
    }
    for (int offset = 0; offset < state.varyings.primitiveWords(); offset++) {
      int[] row = fragments.perPrimitiveRow(offset);
      for (int i = from; i < to; i++) {
        row[i] = data[data[primitives[i] + Batch.VALUES] + offset];
      }
    }
    for (int i = from; needsKind && i < to; i++) {
      fragments.backFacingRow()[i] = !state.facesFront(Coverage.cross(data, as[i], bs[i], cs[i]));
    }
  }

  private void mixEach(
      int[] data, int offset, float[] weightB, float[] weightC, float[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      float first = Float.intBitsToFloat(data[as[i] + offset]);
      out[i] =
          first
              + weightB[i] * (Float.intBitsToFloat(data[bs[i] + offset]) - first)
              + weightC[i] * (Float.intBitsToFloat(data[cs[i] + offset]) - first);
    }
  }

  /** Adds what does not depend on the primitive, once all fragments are placed. */
  void finish(int count) {
    if (!needsPosition) {
      return;
    }
    lanes.coordinate(pixels, 0, left + 0.5f, fragments.positionRow(0), count);
    lanes.coordinate(pixels, TiledImage.SHIFT, top + 0.5f, fragments.positionRow(1), count);
    float[] depths = fragments.positionRow(2);
    if (!state.quads) {
      lanes.clamp(depths, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      if (!fragments.isHelper(i)) {
        depths[i] = ScalarLanes.clamp(depths[i]);
      }
    }
  }
}
