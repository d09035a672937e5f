package io.meshwright.runtime;

import io.meshwright.runtime.driver.Driver;
import io.meshwright.runtime.driver.DriverTarget;
import java.util.Locale;

/**
 * An RGBA8 UNORM image with a 32-bit float depth image. It starts as {@link Clear#DEFAULT} leaves
 * it. Reading it during a pass, or once it is closed, throws {@link IllegalStateException}.
 */
public final class RenderTarget implements AutoCloseable {
  final DriverTarget images;
  final Lifetime lifetime;
  private final int width;
  private final int height;

  RenderTarget(DeviceState device, int width, int height) {
    Driver driver = device.driver();
    int limit = driver.limits().maxTargetSize();
    checkSide("width", width, limit, "00944", "02252");
    checkSide("height", height, limit, "00945", "02253");
    this.width = width;
    this.height = height;
    this.images = driver.createTarget(width, height);
    this.lifetime = device.own("RenderTarget of " + width + "x" + height, images::close);
  }

  private static void checkSide(String side, int size, int limit, String low, String high) {
    if (size < 1 || size > limit) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "The %s of a render target is %,d; this device allows 1 to %,d."
                  + " (VUID-VkImageCreateInfo-%s)",
              side,
              size,
              limit,
              size < 1 ? "extent-" + low : "extent-" + high));
    }
  }

  /** Returns the width in pixels. */
  public int width() {
    return width;
  }

  /** Returns the height in pixels. */
  public int height() {
    return height;
  }

  /** Waits for the device, and returns a copy of the colours. */
  public Pixels read() {
    lifetime.requireIdle("read");
    int[] argb = new int[Math.multiplyExact(width, height)];
    images.readColor(argb);
    return new Pixels(width, height, argb);
  }

  /** Waits for the device, and returns a copy of the depths, row by row from the top. */
  public float[] readDepth() {
    lifetime.requireIdle("read");
    float[] depth = new float[Math.multiplyExact(width, height)];
    images.readDepth(depth);
    return depth;
  }

  /** Frees the target before its device does. Closing twice does nothing. */
  @Override
  public void close() {
    lifetime.close();
  }

  @Override
  public String toString() {
    return lifetime.description();
  }
}
