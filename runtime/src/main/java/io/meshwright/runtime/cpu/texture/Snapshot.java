package io.meshwright.runtime.cpu.texture;

import io.meshwright.runtime.TextureFormat;
import io.meshwright.runtime.driver.TextureShape;
import java.lang.ref.SoftReference;
import org.jspecify.annotations.Nullable;

/**
 * A copy of an attachment in the rows of a texture, which wide kernels sample several times as fast
 * as its tiles. It is taken once the samples since the last pass have cost about as much.
 */
final class Snapshot {
  /** A copy of more than 256 MB could cost a program the heap that it needs. */
  private static final long MAX_WORDS = 1 << 26;

  /** About so many texels are copied in the time of one scalar sample. */
  private static final int TEXELS_PER_SAMPLE = 32;

  private final TextureShape shape;
  private final TexelSource source;
  private final long texels;
  private final int words;

  /** The garbage collector may take the copy back rather than run out of room. */
  private SoftReference<int @Nullable []> copy = new SoftReference<>(null);

  private volatile boolean current;
  private long samples;

  Snapshot(TextureShape shape, TexelSource source, int words) {
    this.shape = shape;
    this.source = source;
    this.words = words;
    texels = (long) shape.width() * shape.height() * shape.layers();
  }

  /** Notes that the attachment changes. Nothing samples it meanwhile. */
  synchronized void outdate() {
    current = false;
    samples = 0;
  }

  /** Returns the copy for so many samples, or null if they are to go to the attachment. */
  int @Nullable [] wordsFor(int count) {
    int[] data = current ? copy.get() : null;
    return data != null || texels * words > MAX_WORDS ? data : take(count);
  }

  private synchronized int @Nullable [] take(int count) {
    int[] data = copy.get();
    if (current && data != null) {
      return data;
    }
    samples += count;
    if (samples * TEXELS_PER_SAMPLE < texels) {
      return null;
    }
    samples = 0;
    if (data == null) {
      try {
        data = CpuTexture.header(shape, CpuTexture.HEADER + (int) texels * words);
      } catch (OutOfMemoryError noRoom) {
        samples = Integer.MIN_VALUE;
        return null;
      }
      copy = new SoftReference<>(data);
    }
    fill(data);
    current = true;
    return data;
  }

  private void fill(int[] data) {
    int start = CpuTexture.HEADER;
    boolean bytes = shape.format() == TextureFormat.R8;
    for (int row = 0, index = 0; row < shape.layers() * shape.height(); row++) {
      int y = row % shape.height();
      int layer = row / shape.height();
      for (int x = 0; x < shape.width(); x++, index++) {
        if (bytes) {
          int kept = index % 4 == 0 ? 0 : data[start + index / 4];
          data[start + index / 4] =
              kept | (source.texel(x, y, layer, 0) & 0xFF) << (index % 4 * Byte.SIZE);
        } else {
          for (int word = 0; word < words; word++) {
            data[start + index * words + word] = source.texel(x, y, layer, word);
          }
        }
      }
    }
  }
}
