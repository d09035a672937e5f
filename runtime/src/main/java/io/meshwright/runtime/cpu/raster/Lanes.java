package io.meshwright.runtime.cpu.raster;

/**
 * The loops over many pixels, in a scalar form and in one for the Vector API, which give the same
 * bits. A row is as long as those of {@link Fragments}, and a range of it excludes its end. Unless
 * a method says otherwise, it may spoil a vector's worth of elements after the range.
 */
interface Lanes {
  Lanes SCALAR = new ScalarLanes();

  /**
   * Takes what fails a test out of the masks of one of a surface's samples, stores the depths of
   * the rest if the test writes, and returns whether anything is left.
   */
  boolean testDepth(Surface surface, Samples samples, int sample, DepthTest test, int[] depths);

  /**
   * Finds the box of each triangle, and what it covers. That is nothing if its cross product is 0
   * or has the culled sign, but of a large one the caller must make sure.
   */
  void sift(Candidates triangles, Viewport viewport, int culledSign, int count);

  /**
   * Projects clip positions, in four rows of equal length, as {@link Viewport#project} does. It may
   * stop at a vertex that needs clipping or is not within {@link Viewport#near}, and returns
   * whether there was none.
   */
  boolean project(float[] positions, Viewport viewport, Projected out, int count);

  /** Copies a few ints. */
  void copy(int[] source, int from, int[] out, int at, int length);

  /** Sets the weights of fragments of a surface, given their places in the tile. */
  void weigh(Surface surface, int[] data, int[] pixels, Weights out, int from, int to);

  /** Sets each element to {@code first + weightB * toB + weightC * toC}. */
  void mix(
      float first,
      float toB,
      float toC,
      float[] weightB,
      float[] weightC,
      float[] out,
      int from,
      int to);

  /** Sets each element to the origin plus the column, or the row, that is at a shift in a pixel. */
  void coordinate(int[] pixels, int shift, float origin, float[] out, int count);

  /** Clamps to the range from 0 to 1. What is not a number becomes 0. */
  void clamp(float[] row, int count);

  /** Sets each element to the sum of two terms. */
  void blend(Term source, Term destination, float[] out, int count);

  /** Clamps rows of red, green, blue and alpha, and blends them into 0xAARRGGBB. */
  void cover(float[][] channels, Cover color, Cover opacity, int[] argb, int count);

  /** Clamps rows of red, green, blue and alpha, and rounds them to 0xAARRGGBB. */
  void pack(float[][] channels, int[] out, int count);

  /** Turns 0xAARRGGBB into rows of red, green, blue and alpha. */
  void unpack(int[] argb, float[][] out, int count);

  /** Reads the pixels of the plane that starts there in a tile. */
  void gather(int[] tile, int plane, int[] pixels, int[] out, int count);

  /** Writes the pixels of the plane that starts there in a tile, in order, and nothing else. */
  void scatter(int[] values, int[] tile, int plane, int[] pixels, int count);

  /** For each element, {@code value * (constant + slope * factor)}. */
  @SuppressWarnings("ArrayRecordComponent") // The rows are live, and terms are never compared.
  record Term(float[] value, float constant, float slope, float[] factor) {}

  /** Factors that are {@code constant + slope * alpha}. The source's are times 255. */
  record Cover(float sourceConstant, float sourceSlope, float targetConstant, float targetSlope) {}
}
