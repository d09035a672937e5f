package io.meshwright.runtime;

import io.meshwright.runtime.driver.Driver;
import io.meshwright.runtime.driver.DriverTarget;
import io.meshwright.runtime.driver.ImageLimits;
import io.meshwright.runtime.driver.TargetShape;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Colour images, as its {@link TargetOptions} say, with a 32-bit float depth image, all with the
 * same layers. It starts as {@link Clear#DEFAULT} leaves it.
 *
 * <p>Reading it during a pass, or once it is closed, throws {@link IllegalStateException}. A colour
 * attachment or a layer that it lacks throws {@link IndexOutOfBoundsException}.
 */
public final class RenderTarget implements AutoCloseable {
  final DriverTarget images;
  final Lifetime lifetime;
  private final TargetShape shape;
  private final List<Attachment> colors;
  private final Attachment depth;

  RenderTarget(DeviceState device, int width, int height, TargetOptions options) {
    Driver driver = device.driver();
    int limit = driver.limits().maxTargetSize();
    checkSide("width", width, limit, "00944", "02252");
    checkSide("height", height, limit, "00945", "02253");
    ImageLimits limits = driver.imageLimits();
    Bounds.check(
        "colour count of a render target",
        options.colors(),
        0,
        limits.maxColors(),
        "maxColorAttachments");
    Bounds.check(
        "layer count of a render target",
        options.layers(),
        limits.maxTargetLayers(),
        "maxFramebufferLayers, maxMeshOutputLayers");
    if (options.views() > options.layers()) {
      throw new IllegalArgumentException(
          "A render target of %s views needs a layer for each, but is given %s. Leave withLayers out."
              .formatted(options.views(), options.layers()));
    }
    this.shape =
        new TargetShape(
            width, height, options.layers(), options.formats(), options.samples(), options.views());
    this.images = driver.createTarget(shape);
    this.lifetime = device.own(describe(shape), images::close);
    this.colors =
        IntStream.range(0, shape.colors())
            .mapToObj(i -> new Attachment(this, i, shape.formats().get(i)))
            .toList();
    this.depth = new Attachment(this, DriverTarget.DEPTH, TextureFormat.R32F);
  }

  private static void checkSide(String side, int size, int limit, String low, String high) {
    Bounds.check(
        side + " of a render target",
        size,
        limit,
        "VUID-VkImageCreateInfo-extent-" + (size < 1 ? low : high));
  }

  private static String describe(TargetShape shape) {
    return ("RenderTarget of " + shape.width() + "x" + shape.height())
        + (shape.colors() == 1 ? "" : ", colors=" + shape.colors())
        + (shape.layers() == 1 ? "" : ", layers=" + shape.layers())
        + (shape.samples() == 1 ? "" : ", samples=" + shape.samples())
        + (shape.views() == 1 ? "" : ", views=" + shape.views());
  }

  /** Returns the width in pixels. */
  public int width() {
    return shape.width();
  }

  /** Returns the height in pixels. */
  public int height() {
    return shape.height();
  }

  /** Returns the number of layers. */
  public int layers() {
    return shape.layers();
  }

  /** Returns the number of samples in a pixel. */
  public int samples() {
    return shape.samples();
  }

  /** Returns the number of views. */
  public int views() {
    return shape.views();
  }

  /** Returns the number of colour attachments. */
  public int colors() {
    return shape.colors();
  }

  /** Returns a colour attachment, to make textures of. */
  public Attachment color(int attachment) {
    checkIndex("Colour attachment", attachment, colors());
    return colors.get(attachment);
  }

  /** Returns the depth, to make textures of. */
  public Attachment depth() {
    return depth;
  }

  /** Returns {@link #read(int, int)} of the first layer of the first colour attachment. */
  public Pixels read() {
    return read(0, 0);
  }

  /**
   * Waits for the device, and returns a copy of one layer of one colour attachment. Bytes are as
   * they are stored, so sRGB stays encoded; floats are clamped to 0 to 1 and rounded to a byte. A
   * missing colour is 0, and a missing alpha 255.
   */
  public Pixels read(int attachment, int layer) {
    int[] argb = new int[Math.multiplyExact(width(), height())];
    read(attachment, layer, argb);
    return new Pixels(width(), height(), argb);
  }

  /**
   * As {@link #read(int, int)}, but into an array, as 0xAARRGGBB row by row from the top. A loop of
   * frames then allocates nothing.
   *
   * @throws IllegalArgumentException unless the array has one element for each pixel
   */
  public void read(int attachment, int layer, int[] argb) {
    lifetime.requireIdle("read");
    checkIndex("Colour attachment", attachment, colors());
    checkIndex("Layer", layer, layers());
    if (argb.length != (long) width() * height()) {
      throw new IllegalArgumentException(
          "The array has %s elements, but %s has %s pixels."
              .formatted(argb.length, this, (long) width() * height()));
    }
    images.readColor(attachment, layer, argb);
  }

  /** Returns {@link #readFloats(int, int)} of the first layer of the first colour attachment. */
  public float[] readFloats() {
    return readFloats(0, 0);
  }

  /**
   * Waits for the device, and returns red, green, blue and alpha of each pixel of one layer of one
   * colour attachment, row by row from the top. They are what a shader would fetch: linear, and not
   * clamped.
   */
  public float[] readFloats(int attachment, int layer) {
    lifetime.requireIdle("read");
    checkIndex("Colour attachment", attachment, colors());
    checkIndex("Layer", layer, layers());
    float[] rgba = new float[Math.toIntExact(4L * width() * height())];
    images.readFloats(attachment, layer, rgba);
    return rgba;
  }

  /** Returns {@link #readDepth(int)} of the first layer. */
  public float[] readDepth() {
    return readDepth(0);
  }

  /** Waits for the device, and returns a copy of a layer's depths, row by row from the top. */
  public float[] readDepth(int layer) {
    lifetime.requireIdle("read");
    checkIndex("Layer", layer, layers());
    float[] depths = new float[Math.multiplyExact(width(), height())];
    images.readDepth(layer, depths);
    return depths;
  }

  private void checkIndex(String what, int index, int count) {
    if (index < 0 || index >= count) {
      throw new IndexOutOfBoundsException(
          "%s %s is out of bounds for %s, which has %s".formatted(what, index, this, count));
    }
  }

  /** Frees the target, with its textures, before its device does. Closing twice does nothing. */
  @Override
  public void close() {
    lifetime.close();
  }

  @Override
  public String toString() {
    return lifetime.description();
  }
}
