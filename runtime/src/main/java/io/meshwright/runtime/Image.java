package io.meshwright.runtime;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.reflection.TextureKind;
import io.meshwright.runtime.driver.Driver;
import io.meshwright.runtime.driver.DriverTexture;
import io.meshwright.runtime.driver.ImageLimits;
import io.meshwright.runtime.driver.TextureShape;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A driver's texture, which device textures with different samplers share.
 *
 * @param target the target that it is an attachment of, and whose lifetime it has
 */
record Image(
    DriverTexture texture,
    TextureShape shape,
    Lifetime lifetime,
    @Nullable RenderTarget target,
    String description) {

  private static final int CUBE_FACES = 6;

  /** Checks {@code data} against the kind and the device, and copies it there. */
  static Image upload(DeviceState device, TextureKind kind, TextureData data) {
    requireNonNull(data, "data");
    Driver driver = device.driver();
    TextureShape shape =
        new TextureShape(
            kind, data.format(), data.width(), data.height(), data.layers(), data.levels());
    check(driver, shape, data);
    DriverTexture texture =
        driver.createTexture(
            shape, IntStream.range(0, data.levels()).mapToObj(data::texels).toList());
    String description = describe(shape);
    return new Image(texture, shape, device.own(description, texture::close), null, description);
  }

  /** Refuses a shape that its kind or the device cannot have; {@code source} holds the texels. */
  static void check(Driver driver, TextureShape shape, Object source) {
    checkKind(shape, source);
    TextureKind kind = shape.kind();
    ImageLimits limits = driver.imageLimits();
    boolean cube = kind == TextureKind.CUBE;
    int side = cube ? limits.maxCubeSize() : limits.maxTextureSize();
    String limit = cube ? "maxImageDimensionCube" : "maxImageDimension2D";
    String name = typeName(kind);
    Bounds.check("width of a " + name, shape.width(), side, limit);
    Bounds.check("height of a " + name, shape.height(), side, limit);
    Bounds.check(
        "layer count of a " + name,
        shape.layers(),
        limits.maxTextureLayers(),
        "maxImageArrayLayers");
  }

  private static void checkKind(TextureShape shape, Object source) {
    if (shape.kind() == TextureKind.FLAT && shape.layers() != 1) {
      throw new IllegalArgumentException(
          "A Texture2D has one layer, but %s has %s. Make a Texture2DArray of it."
              .formatted(source, shape.layers()));
    }
    if (shape.kind() == TextureKind.CUBE
        && (shape.layers() != CUBE_FACES || shape.width() != shape.height())) {
      throw new IllegalArgumentException(
          "A TextureCube has six square layers, but %s has %s of %sx%s."
              .formatted(source, shape.layers(), shape.width(), shape.height()));
    }
  }

  static String describe(TextureShape shape) {
    return "%s of %sx%s %s%s, levels=%s"
        .formatted(
            typeName(shape.kind()),
            shape.width(),
            shape.height(),
            shape.format(),
            shape.kind() == TextureKind.ARRAY ? ", layers=" + shape.layers() : "",
            shape.levels());
  }

  /** Returns the type by which shaders know a kind. */
  static String typeName(TextureKind kind) {
    return switch (kind) {
      case FLAT -> "Texture2D";
      case ARRAY -> "Texture2DArray";
      case CUBE -> "TextureCube";
    };
  }
}
