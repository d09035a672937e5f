package io.meshwright.runtime.cpu.texture;

import io.meshwright.runtime.TextureFormat;
import io.meshwright.runtime.driver.DriverTexture;
import io.meshwright.runtime.driver.TextureShape;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A texture that {@link Sampling} reads. Texels stay in their format, as 32-bit words. */
public final class CpuTexture implements DriverTexture {
  final TextureFormat format;
  final int layers;
  final int levels;

  /** Words in a texel. */
  final int words;

  private final int width;
  private final int height;
  private final @Nullable TexelSource source;

  /** By level. Four R8 texels share a word. */
  private final int[][] data;

  private CpuTexture(TextureShape shape, int[][] data, @Nullable TexelSource source) {
    format = shape.format();
    width = shape.width();
    height = shape.height();
    layers = shape.layers();
    levels = shape.levels();
    words = Math.max(1, format.bytes() / Integer.BYTES);
    this.data = data;
    this.source = source;
  }

  /**
   * Returns a texture with a copy of the remaining bytes of each level, whose position stays.
   *
   * @param levels for each level its layers, and in those the rows from the top, with no padding
   */
  public static CpuTexture of(TextureShape shape, List<ByteBuffer> levels) {
    int[][] data = new int[shape.levels()][];
    for (int level = 0; level < data.length; level++) {
      ByteBuffer bytes = levels.get(level).slice().order(ByteOrder.LITTLE_ENDIAN);
      int whole = bytes.limit() / Integer.BYTES;
      data[level] = new int[whole + 1];
      bytes.asIntBuffer().get(data[level], 0, whole);
      for (int i = whole * Integer.BYTES; i < bytes.limit(); i++) {
        data[level][whole] |= Byte.toUnsignedInt(bytes.get(i)) << (i % Integer.BYTES * Byte.SIZE);
      }
    }
    return new CpuTexture(shape, data, null);
  }

  /**
   * Returns a texture that shows whatever the source holds when it is sampled.
   *
   * @param shape of one level
   */
  public static CpuTexture over(TextureShape shape, TexelSource source) {
    if (shape.levels() != 1) {
      throw new IllegalArgumentException("No attachment has the shape " + shape);
    }
    return new CpuTexture(shape, new int[0][], source);
  }

  int width(int level) {
    return Math.max(1, width >> level);
  }

  int height(int level) {
    return Math.max(1, height >> level);
  }

  /** Returns a word of a texel within the texture, with its first channel in the low bits. */
  int word(int level, int layer, int x, int y, int word) {
    if (source != null) {
      return source.texel(x, y, layer, word);
    }
    int index = (layer * height(level) + y) * width(level) + x;
    return format == TextureFormat.R8
        ? data[level][index >> 2] >>> ((index & 3) * Byte.SIZE)
        : data[level][index * words + word];
  }

  /** Does nothing: the garbage collector frees the texels. */
  @Override
  public void close() {}
}
