package io.meshwright.runtime.cpu.stage;

import io.meshwright.compiler.reflection.Varying;

/**
 * Fragments to shade, numbered from 0, in no order and from any primitives. The rasterizer fills in
 * their inputs; a kernel reads those and sets their colours. Offsets are a {@link VaryingLayout}'s.
 *
 * <p>Each input and output is a row: an array with an element for each fragment, which is the same
 * array for as long as this object lives. A row has at least {@link #CAPACITY} elements, so a
 * kernel may read inputs and write outputs past the count, up to a whole vector; such inputs hold
 * any bits. A kernel never writes an input, and outputs do not last from one call to the next.
 *
 * <p>If the {@link Program} asks for quads, the count divides by four, and fragments {@code 4 q} to
 * {@code 4 q + 3} are the top left, top right, bottom left and bottom right pixel of a square that
 * starts at even coordinates, all of one primitive. Some of them may be {@linkplain #isHelper
 * helpers}.
 */
public final class Fragments {
  /** The most fragments at a time: few enough to stay in the first-level cache. */
  public static final int CAPACITY = 256;

  /** The most colours that a fragment has. */
  public static final int MAX_COLORS = 8;

  /** The room after the last element of a row, for the rest of a vector. */
  public static final int SPARE = 16;

  /** The length of a row. The rasterizer may write a whole vector at the last fragment. */
  public static final int ROW = CAPACITY + SPARE;

  private final VaryingLayout layout;
  private final float[][] interpolated;
  private final int[][] flat;
  private final int[][] perPrimitive;
  private final float[][] positions = new float[4][ROW];
  private final float[][] pointCoords = new float[2][ROW];
  private final float[][] colors = new float[4 * MAX_COLORS][ROW];
  private final float[] depths = new float[ROW];
  private final boolean[] backFacing = new boolean[ROW];
  private final boolean[] helpers = new boolean[ROW];
  private final boolean[] discarded = new boolean[ROW];
  private int count;

  /** Starts empty. */
  public Fragments(VaryingLayout layout) {
    this.layout = layout;
    interpolated = new float[layout.vertexWords()][0];
    flat = new int[layout.vertexWords()][0];
    for (int offset = VaryingLayout.USER; offset < layout.vertexWords(); offset++) {
      if (layout.interpolation(offset) == Varying.Interpolation.FLAT) {
        flat[offset] = new int[ROW];
      } else {
        interpolated[offset] = new float[ROW];
      }
    }
    perPrimitive = new int[layout.primitiveWords()][ROW];
  }

  /** Returns the number of fragments. */
  public int count() {
    return count;
  }

  /** Sets the number of fragments. */
  public void setCount(int count) {
    this.count = count;
  }

  /** Returns the row of a word of the vertices that is not flat, interpolated as it asks. */
  public float[] interpolatedRow(int offset) {
    return interpolated[offset];
  }

  /** Returns the row of a flat word of the vertices. */
  public int[] flatRow(int offset) {
    return flat[offset];
  }

  /** Returns the row of a word of the primitives' own values. */
  public int[] perPrimitiveRow(int offset) {
    return perPrimitive[offset];
  }

  /** Returns the row of {@link #position}. */
  public float[] positionRow(int component) {
    return positions[component];
  }

  /** Returns the row of {@link #pointCoord}. */
  public float[] pointCoordRow(int component) {
    return pointCoords[component];
  }

  /** Returns the row that says the opposite of {@link #frontFacing}. */
  public boolean[] backFacingRow() {
    return backFacing;
  }

  /** Returns the row of {@link #isHelper}. */
  public boolean[] helperRow() {
    return helpers;
  }

  /** Returns the row of channel 0 to 3 (red, green, blue, alpha) of an attachment's colours. */
  public float[] colorRow(int attachment, int channel) {
    return colors[4 * attachment + channel];
  }

  /** Returns the row of {@link #setDepth}. */
  public float[] depthRow() {
    return depths;
  }

  /** Returns the row of {@link #discard}, which is false when a kernel starts. */
  public boolean[] discardedRow() {
    return discarded;
  }

  /** Returns the bits of one component of a per-vertex member, the window position included. */
  public int vertexValue(int fragment, int member, int component) {
    Varying varying = layout.vertexMember(member);
    if (varying.role() == Varying.Role.POSITION) {
      return Float.floatToRawIntBits(position(fragment, component));
    }
    int offset = layout.vertexOffset(member) + component;
    return varying.interpolation() == Varying.Interpolation.FLAT
        ? flat(fragment, offset)
        : Float.floatToRawIntBits(interpolated[offset][fragment]);
  }

  /** Returns the bits of one component of a per-primitive member. */
  public int primitiveValue(int fragment, int member, int component) {
    return perPrimitive(fragment, layout.primitiveOffset(member) + component);
  }

  /** Sets a channel of a fragment's first colour. */
  public void setColor(int fragment, int channel, float value) {
    colors[channel][fragment] = value;
  }

  /** Sets a channel of a fragment's colour for an attachment. */
  public void setColor(int fragment, int attachment, int channel, float value) {
    colors[4 * attachment + channel][fragment] = value;
  }

  /** Replaces a fragment's depth. The rasterizer clamps it. */
  public void setDepth(int fragment, float depth) {
    depths[fragment] = depth;
  }

  /** Drops a fragment's colours and depth, whether they are set before, after or never. */
  public void discard(int fragment) {
    discarded[fragment] = true;
  }

  /** Returns whether the kernel has discarded a fragment. */
  public boolean isDiscarded(int fragment) {
    return discarded[fragment];
  }

  /**
   * Returns whether a fragment runs only to give its quad's derivatives. Its inputs are
   * extrapolated. It must write no storage; its outputs may be set, and are ignored.
   */
  public boolean isHelper(int fragment) {
    return helpers[fragment];
  }

  /** Returns whether a fragment's primitive faces the viewer, as lines and points always do. */
  public boolean frontFacing(int fragment) {
    return !backFacing[fragment];
  }

  /** Returns x or y within a point's square, from 0 to 1; for other primitives, 0. */
  public float pointCoord(int fragment, int component) {
    return pointCoords[component][fragment];
  }

  /** Returns a word of the vertices that is interpolated with perspective. */
  public float smooth(int fragment, int offset) {
    return interpolated[offset][fragment];
  }

  /** Returns a word of the vertices that is interpolated on the screen. */
  public float noPerspective(int fragment, int offset) {
    return interpolated[offset][fragment];
  }

  /** Returns a flat word, which is that of the first vertex. */
  public int flat(int fragment, int offset) {
    return flat[offset][fragment];
  }

  /** Returns a word of the primitive's own values. */
  public int perPrimitive(int fragment, int offset) {
    return perPrimitive[offset][fragment];
  }

  /** Returns a component of the fragment coordinate: x or y in pixels, the depth or 1/w. */
  public float position(int fragment, int component) {
    return positions[component][fragment];
  }

  /** Sets a fragment's window position. */
  public void setPosition(int fragment, float x, float y, float depth, float inverseW) {
    positions[0][fragment] = x;
    positions[1][fragment] = y;
    positions[2][fragment] = depth;
    positions[3][fragment] = inverseW;
  }

  /** Sets what a fragment is, and takes back an earlier discard. */
  public void setKind(int fragment, boolean frontFacing, boolean helper) {
    backFacing[fragment] = !frontFacing;
    helpers[fragment] = helper;
    discarded[fragment] = false;
  }

  /** Sets a fragment's place within its point. */
  public void setPointCoord(int fragment, float x, float y) {
    pointCoords[0][fragment] = x;
    pointCoords[1][fragment] = y;
  }

  /** Returns a channel of the colour that the kernel set for an attachment. */
  public float color(int fragment, int attachment, int channel) {
    return colors[4 * attachment + channel][fragment];
  }

  /** Returns the depth that the kernel set. */
  public float depth(int fragment) {
    return depths[fragment];
  }
}
