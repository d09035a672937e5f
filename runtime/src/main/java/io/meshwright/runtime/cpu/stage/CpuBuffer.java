package io.meshwright.runtime.cpu.stage;

import io.meshwright.runtime.driver.DriverBuffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * A buffer on the Java heap. It is kept as ints, since from Java 23 on a byte array has no atomic
 * updates wider than a byte.
 */
public final class CpuBuffer implements DriverBuffer {
  private final int size;
  private int[] words;

  /** Makes {@code size} bytes of zeros. */
  public CpuBuffer(int size) {
    this.size = size;
    this.words = new int[(int) ((size + 3L) / 4)];
  }

  /** Returns the size in bytes. */
  public int size() {
    return size;
  }

  /** Returns the live contents, four little-endian bytes to an element. */
  public int[] words() {
    return words;
  }

  @Override
  public void write(int offset, ByteBuffer source) {
    ByteBuffer bytes = source.slice().order(ByteOrder.LITTLE_ENDIAN);
    while (bytes.hasRemaining()) {
      int at = offset + bytes.position();
      int whole = at % 4 == 0 ? bytes.remaining() / 4 : 0;
      if (whole > 0) {
        bytes.asIntBuffer().get(words, at / 4, whole);
        bytes.position(bytes.position() + 4 * whole);
      } else {
        int shift = 8 * (at % 4);
        words[at / 4] = (words[at / 4] & ~(0xFF << shift)) | ((bytes.get() & 0xFF) << shift);
      }
    }
  }

  @Override
  public void read(int offset, ByteBuffer destination) {
    ByteBuffer bytes = destination.slice().order(ByteOrder.LITTLE_ENDIAN);
    while (bytes.hasRemaining()) {
      int at = offset + bytes.position();
      int whole = at % 4 == 0 ? bytes.remaining() / 4 : 0;
      if (whole > 0) {
        bytes.asIntBuffer().put(words, at / 4, whole);
        bytes.position(bytes.position() + 4 * whole);
      } else {
        bytes.put((byte) (words[at / 4] >> (8 * (at % 4))));
      }
    }
  }

  @Override
  public void close() {
    words = new int[0];
  }
}
