package io.meshwright.runtime;

import static java.util.Objects.requireNonNull;

import io.meshwright.dsl.Texture;
import io.meshwright.runtime.driver.BoundTexture;

/**
 * An image on a device, with the {@link Sampler} that reads it.
 *
 * <p>The host may ask for its sizes; a level that it lacks throws {@link
 * IndexOutOfBoundsException}. Only shaders sample and fetch: on the host that throws {@link
 * IllegalStateException}.
 */
public abstract sealed class DeviceTexture implements Texture, AutoCloseable
    permits DeviceTexture2D, DeviceTexture2DArray, DeviceTextureCube {
  final Image image;
  final BoundTexture bound;

  DeviceTexture(Image image, Sampler sampler) {
    this.image = image;
    this.bound =
        new BoundTexture(image.texture(), image.shape(), requireNonNull(sampler, "sampler"));
  }

  /** Returns the format. */
  public final TextureFormat format() {
    return image.shape().format();
  }

  /** Returns the sampler. */
  public final Sampler sampler() {
    return bound.sampler();
  }

  /** Returns the same image with another sampler. Nothing is copied, and both close together. */
  public abstract DeviceTexture withSampler(Sampler sampler);

  @Override
  public final int levels() {
    return image.shape().levels();
  }

  @Override
  public final int width(int level) {
    return TextureData.side(image.shape().width(), checkLevel(level));
  }

  @Override
  public final int height(int level) {
    return TextureData.side(image.shape().height(), checkLevel(level));
  }

  /**
   * Frees the image before its device does. Closing twice does nothing, and neither does closing a
   * texture of an {@link Attachment}, which lasts as long as its target.
   */
  @Override
  public final void close() {
    if (image.target() == null) {
      image.lifetime().close();
    }
  }

  @Override
  public final String toString() {
    return image.description();
  }

  /** Returns what to sample, if the caller is a shader. */
  final BoundTexture inShader() {
    if (!image.lifetime().device().inShader()) {
      throw new IllegalStateException(
          ("Cannot sample or fetch %s on the host. Do it in a shader; to step through that"
                  + " shader, draw on Backend.REFERENCE.")
              .formatted(this));
    }
    return bound;
  }

  final void checkTexel(int x, int y, int layer, int level) {
    int width = width(level);
    int height = height(level);
    if (layer < 0 || layer >= image.shape().layers()) {
      throw new IndexOutOfBoundsException("Layer " + layer + " is out of bounds for " + this);
    }
    if (x < 0 || x >= width || y < 0 || y >= height) {
      throw new IndexOutOfBoundsException(
          "Texel (%s, %s) is outside level %s (%sx%s) of %s"
              .formatted(x, y, level, width, height, this));
    }
  }

  private int checkLevel(int level) {
    if (level < 0 || level >= levels()) {
      throw new IndexOutOfBoundsException("Level " + level + " is out of bounds for " + this);
    }
    return level;
  }
}
