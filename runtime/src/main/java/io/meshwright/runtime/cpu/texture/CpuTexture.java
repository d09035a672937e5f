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
  // Where the first words of the data have the measures, and the start of each level.
  static final int WIDTH = 0;
  static final int HEIGHT = 1;
  static final int LAYERS = 2;
  static final int LEVELS = 3;
  static final int STARTS = 4;

  final TextureFormat format;
  final int layers;
  final int levels;

  /** Words in a texel. */
  final int words;

  private final int width;
  private final int height;
  private final @Nullable TexelSource source;
  private final @Nullable Snapshot snapshot;

  /** The measures, where each level starts, and then the levels. Four R8 texels share a word. */
  private final int[] data;

  private CpuTexture(TextureShape shape, int[] data, @Nullable TexelSource source) {
    format = shape.format();
    width = shape.width();
    height = shape.height();
    layers = shape.layers();
    levels = shape.levels();
    words = Math.max(1, format.bytes() / Integer.BYTES);
    this.data = data;
    this.source = source;
    snapshot = source == null ? null : new Snapshot(shape, source, words);
  }

  /**
   * Returns a texture with a copy of the remaining bytes of each level, whose position stays.
   *
   * @param levels for each level its layers, and in those the rows from the top, with no padding
   */
  public static CpuTexture of(TextureShape shape, List<ByteBuffer> levels) {
    int[] data =
        header(
            shape, levels.stream().mapToInt(level -> level.remaining() / Integer.BYTES + 1).sum());
    for (int level = 0, start = STARTS + shape.levels(); level < shape.levels(); level++) {
      ByteBuffer bytes = levels.get(level).slice().order(ByteOrder.LITTLE_ENDIAN);
      int whole = bytes.limit() / Integer.BYTES;
      data[STARTS + level] = start;
      bytes.asIntBuffer().get(data, start, whole);
      for (int i = whole * Integer.BYTES; i < bytes.limit(); i++) {
        data[start + whole] |= Byte.toUnsignedInt(bytes.get(i)) << (i % Integer.BYTES * Byte.SIZE);
      }
      start += whole + 1;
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
    return new CpuTexture(shape, new int[0], source);
  }

  static int[] header(TextureShape shape, int texelWords) {
    int[] data = new int[STARTS + shape.levels() + texelWords];
    data[WIDTH] = shape.width();
    data[HEIGHT] = shape.height();
    data[LAYERS] = shape.layers();
    data[LEVELS] = shape.levels();
    return data;
  }

  /**
   * Returns the words that {@link SamplingShader} reads, or null if so many samples must do
   * without.
   */
  public int @Nullable [] wordsFor(int samples) {
    return snapshot == null ? data : snapshot.wordsFor(samples);
  }

  /** Notes that the source is about to change. */
  public void outdate() {
    if (snapshot != null) {
      snapshot.outdate();
    }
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
        ? data[data[STARTS + level] + (index >> 2)] >>> ((index & 3) * Byte.SIZE)
        : data[data[STARTS + level] + index * words + word];
  }

  /** Does nothing: the garbage collector frees the texels. */
  @Override
  public void close() {}
}
