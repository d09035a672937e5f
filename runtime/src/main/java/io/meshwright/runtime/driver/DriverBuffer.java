package io.meshwright.runtime.driver;

import java.nio.ByteBuffer;

/** Bytes that shaders read and write, little-endian. Offsets are in bytes. */
public interface DriverBuffer extends AutoCloseable {

  /** Copies the remaining bytes of {@code source} in, leaving its position as it was. */
  void write(int offset, ByteBuffer source);

  /** Fills the remaining bytes of {@code destination}, leaving its position as it was. */
  void read(int offset, ByteBuffer destination);

  /** Frees the buffer once the work that uses it has ended. */
  @Override
  void close();
}
