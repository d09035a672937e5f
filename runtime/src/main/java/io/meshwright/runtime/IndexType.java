package io.meshwright.runtime;

/** The width of an unsigned, little-endian index. With primitive restart, all ones starts anew. */
public enum IndexType {
  UINT16(2),
  UINT32(4);

  private final int bytes;

  IndexType(int bytes) {
    this.bytes = bytes;
  }

  /** Returns the size of an index. */
  public int bytes() {
    return bytes;
  }
}
