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
  // Where the first words of the data have a texel of zeros, and the measures.
  static final int ZEROS = 0;
  static final int WIDTH = 4;
  static final int HEIGHT = 5;
  static final int LAYERS = 6;
  static final int LEVELS = 7;
  static final int AREA = 8;
  static final int MARGIN = 9;
  static final int HEADER = 10;

  final TextureFormat format;
  final int layers;
  final int levels;

  /** Words in a texel. */
  final int words;

  private final int width;
  private final int height;
  private final @Nullable TexelSource source;
  private final @Nullable Snapshot snapshot;

  /** The header, and then the levels. Four R8 texels share a word. */
  private final int[] data;

  private CpuTexture(TextureShape shape, int[] data, @Nullable TexelSource source) {
    format = shape.format();
    width = shape.width();
    height = shape.height();
    layers = shape.layers();
    levels = shape.levels();
    words = wordsOf(format);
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
    // Each level has a quarter of the texels of the one before, or half once a side is down to 1.
    // The margin covers those, and what is lost to rounding.
    long first = levels.get(0).remaining() / Integer.BYTES;
    int area = Math.toIntExact(first + first / 3 + 1);
    int words = wordsOf(shape.format());
    int margin = 2 * Math.max(shape.width(), shape.height()) * (shape.layers() * words + 4);
    int last = shape.levels() - 1;
    int[] data =
        header(shape, start(area, margin, last) + levels.get(last).remaining() / Integer.BYTES + 1);
    data[AREA] = area;
    data[MARGIN] = margin;
    for (int level = 0; level <= last; level++) {
      int start = start(area, margin, level);
      ByteBuffer bytes = levels.get(level).slice().order(ByteOrder.LITTLE_ENDIAN);
      int whole = bytes.limit() / Integer.BYTES;
      bytes.asIntBuffer().get(data, start, whole);
      for (int i = whole * Integer.BYTES; i < bytes.limit(); i++) {
        data[start + whole] |= Byte.toUnsignedInt(bytes.get(i)) << (i % Integer.BYTES * Byte.SIZE);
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
    return new CpuTexture(shape, new int[0], source);
  }

  private static int wordsOf(TextureFormat format) {
    return Math.max(1, format.bytes() / Integer.BYTES);
  }

  /** Returns the word at which a level starts. Vectors compute this faster than they load it. */
  static int start(int area, int margin, int level) {
    return HEADER + area + margin - (area >> (level + level)) - (margin >> level);
  }

  /** Returns so many words, of which the first are the header. */
  static int[] header(TextureShape shape, int length) {
    int[] data = new int[length];
    data[WIDTH] = shape.width();
    data[HEIGHT] = shape.height();
    data[LAYERS] = shape.layers();
    data[LEVELS] = shape.levels();
    return data;
  }

  /** Returns the words that the routines read, or null if so many samples must do without. */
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
    int start = start(data[AREA], data[MARGIN], level);
    return format == TextureFormat.R8
        ? data[start + (index >> 2)] >>> ((index & 3) * Byte.SIZE)
        : data[start + index * words + word];
  }

  /** Does nothing: the garbage collector frees the texels. */
  @Override
  public void close() {}
}
