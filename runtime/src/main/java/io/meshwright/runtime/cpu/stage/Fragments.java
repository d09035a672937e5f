package io.meshwright.runtime.cpu.stage;

import io.meshwright.compiler.reflection.Varying;

/**
 * Fragments to shade, numbered from 0, in no order and from any primitives. The rasterizer places
 * them; a kernel reads their inputs and sets their colours. Offsets are a {@link VaryingLayout}'s.
 *
 * <p>If the {@link Program} asks for quads, the count divides by four, and fragments {@code 4 q} to
 * {@code 4 q + 3} are the top left, top right, bottom left and bottom right pixel of a square that
 * starts at even coordinates, all of one primitive. Some of them may be {@linkplain #isHelper
 * helpers}.
 */
public final class Fragments {
  /** The most fragments at a time: few enough to stay in the first-level cache. */
  public static final int CAPACITY = 128;

  /** The most colours that a fragment has. */
  public static final int MAX_COLORS = 8;

  private final int[] sources = new int[4 * CAPACITY];
  private final float[] weights = new float[2 * CAPACITY];
  private final float[] screen = new float[6 * CAPACITY];
  private final float[] colors = new float[4 * CAPACITY * MAX_COLORS];
  private final float[] pointCoords = new float[2 * CAPACITY];
  private final float[] depths = new float[CAPACITY];
  private final boolean[] backFacing = new boolean[CAPACITY];
  private final boolean[] helpers = new boolean[CAPACITY];
  private final boolean[] discarded = new boolean[CAPACITY];
  private final VaryingLayout layout;
  private int[] data = {};
  private int count;

  /** Starts empty. */
  public Fragments(VaryingLayout layout) {
    this.layout = layout;
  }

  /** Returns the number of fragments. */
  public int count() {
    return count;
  }

  /** Returns the bits of one component of a per-vertex member, the window position included. */
  public int vertexValue(int fragment, int member, int component) {
    Varying varying = layout.vertexMember(member);
    if (varying.role() == Varying.Role.POSITION) {
      return Float.floatToRawIntBits(position(fragment, component));
    }
    int offset = layout.vertexOffset(member) + component;
    return switch (varying.interpolation()) {
      case SMOOTH -> Float.floatToRawIntBits(smooth(fragment, offset));
      case NO_PERSPECTIVE -> Float.floatToRawIntBits(noPerspective(fragment, offset));
      case FLAT -> flat(fragment, offset);
    };
  }

  /** Returns the bits of one component of a per-primitive member. */
  public int primitiveValue(int fragment, int member, int component) {
    return perPrimitive(fragment, layout.primitiveOffset(member) + component);
  }

  /** Sets channel 0 to 3 (red, green, blue, alpha) of a fragment's first colour. */
  public void setColor(int fragment, int channel, float value) {
    colors[4 * fragment + channel] = value;
  }

  /** Sets a channel of a fragment's colour for an attachment. */
  public void setColor(int fragment, int attachment, int channel, float value) {
    colors[4 * (attachment * CAPACITY + fragment) + channel] = value;
  }

  /** Replaces a fragment's depth. The rasterizer clamps it. */
  public void setDepth(int fragment, float depth) {
    depths[fragment] = depth;
  }

  /** Drops a fragment's colours and depth, whether they are set before, after or never. */
  public void discard(int fragment) {
    discarded[fragment] = true;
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
    return pointCoords[2 * fragment + component];
  }

  /** Returns a word of the vertices, interpolated with perspective. */
  public float smooth(int fragment, int offset) {
    return mix(fragment, offset, weights[2 * fragment], weights[2 * fragment + 1]);
  }

  /** Returns a word of the vertices, interpolated on the screen. */
  public float noPerspective(int fragment, int offset) {
    return mix(fragment, offset, screen[6 * fragment + 4], screen[6 * fragment + 5]);
  }

  /** Returns a word of the first vertex. */
  public int flat(int fragment, int offset) {
    return data[sources[4 * fragment] + offset];
  }

  /** Returns a word of the primitive's own values. */
  public int perPrimitive(int fragment, int offset) {
    return data[sources[4 * fragment + 3] + offset];
  }

  /** Returns a component of the fragment coordinate: x or y in pixels, the depth or 1/w. */
  public float position(int fragment, int component) {
    return screen[6 * fragment + component];
  }

  private float mix(int fragment, int offset, float weightB, float weightC) {
    float a = Float.intBitsToFloat(data[sources[4 * fragment] + offset]);
    float b = Float.intBitsToFloat(data[sources[4 * fragment + 1] + offset]);
    float c = Float.intBitsToFloat(data[sources[4 * fragment + 2] + offset]);
    return a + weightB * (b - a) + weightC * (c - a);
  }

  /** Starts {@code count} fragments whose vertices and per-primitive values lie in {@code data}. */
  public void start(int[] data, int count) {
    this.data = data;
    this.count = count;
  }

  /** Sets where a fragment's three vertices and its per-primitive values lie. */
  public void setSources(int fragment, int a, int b, int c, int values) {
    sources[4 * fragment] = a;
    sources[4 * fragment + 1] = b;
    sources[4 * fragment + 2] = c;
    sources[4 * fragment + 3] = values;
  }

  /** Sets the perspective-correct weights of a fragment's second and third vertex. */
  public void setWeights(int fragment, float b, float c) {
    weights[2 * fragment] = b;
    weights[2 * fragment + 1] = c;
  }

  /** Sets the weights on the screen of a fragment's second and third vertex. */
  public void setScreenWeights(int fragment, float b, float c) {
    screen[6 * fragment + 4] = b;
    screen[6 * fragment + 5] = c;
  }

  /** Sets a fragment's window position. */
  public void setPosition(int fragment, float x, float y, float depth, float inverseW) {
    screen[6 * fragment] = x;
    screen[6 * fragment + 1] = y;
    screen[6 * fragment + 2] = depth;
    screen[6 * fragment + 3] = inverseW;
  }

  /** Sets what a fragment is, and takes back an earlier discard. */
  public void setKind(int fragment, boolean frontFacing, boolean helper) {
    backFacing[fragment] = !frontFacing;
    helpers[fragment] = helper;
    discarded[fragment] = false;
  }

  /** Sets a fragment's place within its point. */
  public void setPointCoord(int fragment, float x, float y) {
    pointCoords[2 * fragment] = x;
    pointCoords[2 * fragment + 1] = y;
  }

  /** Returns a channel of the first colour that the kernel set. */
  public float color(int fragment, int channel) {
    return colors[4 * fragment + channel];
  }

  /** Returns a channel of the colour that the kernel set for an attachment. */
  public float color(int fragment, int attachment, int channel) {
    return colors[4 * (attachment * CAPACITY + fragment) + channel];
  }

  /** Returns the depth that the kernel set. */
  public float depth(int fragment) {
    return depths[fragment];
  }

  /** Returns whether the kernel has discarded a fragment. */
  public boolean isDiscarded(int fragment) {
    return discarded[fragment];
  }
}
