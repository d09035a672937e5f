package io.meshwright.runtime;

import static java.util.Objects.requireNonNull;

import java.awt.image.BufferedImage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The texels of a texture in host memory: one or more layers, each with one or more mipmap levels.
 * It is immutable, and belongs to no device.
 *
 * <p>Texels lie row by row from the top, with no padding. Each level is half as wide and as high as
 * the one before, rounded down, and at least 1. A factory copies the remaining bytes of a buffer,
 * whatever its byte order, and leaves its position as it was. Sizes that do not fit together throw
 * {@link IllegalArgumentException}.
 */
public final class TextureData {
  /** The longest array that every JVM allocates. */
  private static final int MAX_BYTES = Integer.MAX_VALUE - 8;

  private final TextureFormat format;
  private final int width;
  private final int height;
  private final int layers;

  /** For each level, its layers one after another. */
  private final List<byte[]> levels;

  private TextureData(
      TextureFormat format, int width, int height, int layers, List<byte[]> levels) {
    this.format = format;
    this.width = width;
    this.height = height;
    this.layers = layers;
    this.levels = List.copyOf(levels);
  }

  /** Returns one layer with one level. */
  public static TextureData of(TextureFormat format, int width, int height, ByteBuffer texels) {
    return ofLevels(format, width, height, List.of(requireNonNull(texels, "texels")));
  }

  /** Returns one layer with these levels, the largest first. They need not go down to 1x1. */
  public static TextureData ofLevels(
      TextureFormat format, int width, int height, List<? extends ByteBuffer> levels) {
    checkSize(requireNonNull(format, "format"), width, height, 1);
    int most = fullLevels(width, height);
    if (requireNonNull(levels, "levels").isEmpty() || levels.size() > most) {
      throw refuse(
          "A texture of %dx%d has 1 to %d levels, but is given %d.",
          width, height, most, levels.size());
    }
    List<byte[]> copies = new ArrayList<>();
    for (ByteBuffer texels : levels) {
      int level = copies.size();
      int w = side(width, level);
      int h = side(height, level);
      int size = w * h * format.bytes();
      if (requireNonNull(texels, "level " + level).remaining() != size) {
        throw refuse(
            "Level %d of the texture takes %,d bytes (%dx%d texels of %s x %d bytes), but its"
                + " buffer has %,d remaining.",
            level, size, w, h, format, format.bytes(), texels.remaining());
      }
      byte[] copy = new byte[size];
      texels.get(texels.position(), copy);
      copies.add(copy);
    }
    return new TextureData(format, width, height, 1, copies);
  }

  /**
   * Returns one layer with one level, from pixels that are {@code 0xAARRGGBB}.
   *
   * @param format {@link TextureFormat#RGBA8_SRGB} to sample a picture in linear light, or {@link
   *     TextureFormat#RGBA8} to sample the numbers as they are
   */
  public static TextureData ofArgb(TextureFormat format, int width, int height, int[] argb) {
    if (requireNonNull(format, "format") != TextureFormat.RGBA8
        && format != TextureFormat.RGBA8_SRGB) {
      throw refuse(
          "ARGB pixels make an RGBA8 or RGBA8_SRGB texture, not %s. Use TextureData.of.", format);
    }
    checkSize(format, width, height, 1);
    if (requireNonNull(argb, "argb").length != width * height) {
      throw refuse(
          "A texture of %dx%d has %,d pixels, but is given %,d.",
          width, height, width * height, argb.length);
    }
    byte[] texels = new byte[4 * argb.length];
    ByteBuffer rgba = ByteBuffer.wrap(texels);
    for (int pixel : argb) {
      rgba.putInt(Integer.rotateLeft(pixel, 8));
    }
    return new TextureData(format, width, height, 1, List.of(texels));
  }

  /** Returns {@link #ofArgb} of the pixels that {@link BufferedImage#getRGB(int, int)} gives. */
  public static TextureData ofImage(TextureFormat format, BufferedImage image) {
    int width = requireNonNull(image, "image").getWidth();
    int height = image.getHeight();
    return ofArgb(format, width, height, image.getRGB(0, 0, width, height, null, 0, width));
  }

  /**
   * Returns all the layers of {@code parts}, in order. They must agree in format, size and levels.
   * The faces of a cube go +x, -x, +y, -y, +z, -z.
   */
  public static TextureData ofLayers(List<TextureData> parts) {
    if (requireNonNull(parts, "parts").isEmpty()) {
      throw refuse("A texture needs at least one layer, but is given none.");
    }
    TextureData first = requireNonNull(parts.get(0), "part 0");
    long layers = 0;
    for (int i = 0; i < parts.size(); i++) {
      TextureData part = requireNonNull(parts.get(i), "part " + i);
      if (part.format != first.format
          || part.width != first.width
          || part.height != first.height
          || part.levels() != first.levels()) {
        throw refuse(
            "Layers must agree in format, size and levels, but part 0 is %s and part %d is %s.",
            first, i, part);
      }
      layers += part.layers;
    }
    checkSize(first.format, first.width, first.height, layers);
    List<byte[]> levels = new ArrayList<>();
    for (int level = 0; level < first.levels(); level++) {
      byte[] joined = new byte[first.levels.get(level).length / first.layers * (int) layers];
      ByteBuffer out = ByteBuffer.wrap(joined);
      for (TextureData part : parts) {
        out.put(part.levels.get(level));
      }
      levels.add(joined);
    }
    return new TextureData(first.format, first.width, first.height, (int) layers, levels);
  }

  /**
   * Returns the first level with all the others, down to 1x1, made from it. A texel is the mean of
   * the area that it covers; each channel is averaged alone, and sRGB in linear light.
   */
  public TextureData withMipmaps() {
    List<byte[]> chain =
        Mipmaps.generate(format, width, height, layers, levels.get(0), fullLevels(width, height));
    return new TextureData(format, width, height, layers, chain);
  }

  /** Returns the format. */
  public TextureFormat format() {
    return format;
  }

  /** Returns the width of the first level. */
  public int width() {
    return width;
  }

  /** Returns the height of the first level. */
  public int height() {
    return height;
  }

  /** Returns the number of layers. */
  public int layers() {
    return layers;
  }

  /** Returns the number of levels. */
  public int levels() {
    return levels.size();
  }

  /**
   * Returns a level's layers, one after another, as a read-only little-endian buffer.
   *
   * @throws IndexOutOfBoundsException if there is no such level
   */
  public ByteBuffer texels(int level) {
    if (level < 0 || level >= levels()) {
      throw new IndexOutOfBoundsException("Level " + level + " is out of bounds for " + this);
    }
    return ByteBuffer.wrap(levels.get(level)).asReadOnlyBuffer().order(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public String toString() {
    return "TextureData of %sx%s %s, layers=%s, levels=%s"
        .formatted(width, height, format, layers, levels());
  }

  /** Returns a side of a level. */
  static int side(int first, int level) {
    return Math.max(1, first >> level);
  }

  private static int fullLevels(int width, int height) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(width, height));
  }

  private static void checkSize(TextureFormat format, int width, int height, long layers) {
    if (width < 1 || height < 1) {
      throw refuse("A texture is %dx%d; each side must be at least 1.", width, height);
    }
    double bytes = (double) width * height * layers * format.bytes();
    if (bytes > MAX_BYTES) {
      throw refuse(
          "A texture of %dx%dx%d texels of %s takes %,.0f bytes; a level holds at most %,d."
              + " Split it.",
          width, height, layers, format, bytes, MAX_BYTES);
    }
  }

  @SuppressWarnings("AnnotateFormatMethod") // the annotation is not a dependency
  private static IllegalArgumentException refuse(String message, Object... arguments) {
    return new IllegalArgumentException(String.format(Locale.ROOT, message, arguments));
  }
}
