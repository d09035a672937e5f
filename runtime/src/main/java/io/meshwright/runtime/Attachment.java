package io.meshwright.runtime;

import io.meshwright.compiler.reflection.TextureKind;
import io.meshwright.runtime.driver.DriverTarget;
import io.meshwright.runtime.driver.TextureShape;
import java.util.EnumMap;
import java.util.Map;

/**
 * One colour image of a {@link RenderTarget}, or its depth, for later passes to sample.
 *
 * <p>Its textures copy nothing: they show what the last pass into the target left, and last as long
 * as the target. They have one level. A pass cannot bind them while it draws into their target.
 */
public final class Attachment {
  private final RenderTarget target;
  private final int index;
  private final TextureFormat format;
  private final Map<TextureKind, Image> images = new EnumMap<>(TextureKind.class);

  Attachment(RenderTarget target, int index, TextureFormat format) {
    this.target = target;
    this.index = index;
    this.format = format;
  }

  /** Returns its format, which for the depth is {@link TextureFormat#R32F}. */
  public TextureFormat format() {
    return format;
  }

  /**
   * Returns it as a flat texture.
   *
   * @throws IllegalArgumentException if the target has several layers
   */
  public DeviceTexture2D asTexture2D(Sampler sampler) {
    return new DeviceTexture2D(image(TextureKind.FLAT), sampler);
  }

  /** Returns it as a texture with the target's layers. */
  public DeviceTexture2DArray asTexture2DArray(Sampler sampler) {
    return new DeviceTexture2DArray(image(TextureKind.ARRAY), sampler);
  }

  /**
   * Returns it as a cube whose faces +x, -x, +y, -y, +z and -z are the target's layers.
   *
   * @throws IllegalArgumentException unless the target has six square layers
   */
  public DeviceTextureCube asTextureCube(Sampler sampler) {
    return new DeviceTextureCube(image(TextureKind.CUBE), sampler);
  }

  private Image image(TextureKind kind) {
    target.lifetime.requireUsableOn(target.lifetime.device(), "The target", Lifetime.Rules.TARGET);
    return images.computeIfAbsent(kind, this::view);
  }

  private Image view(TextureKind kind) {

    TextureShape shape =
        new TextureShape(kind, format, target.width(), target.height(), target.layers(), 1);
    Image.check(target.lifetime.device().driver(), shape, target);
    return new Image(
        target.images.texture(index, kind),
        shape,
        target.lifetime,
        target,
        Image.typeName(kind) + " of " + this);
  }

  @Override
  public String toString() {
    return (index == DriverTarget.DEPTH ? "the depth" : "colour " + index) + " of " + target;
  }
}
