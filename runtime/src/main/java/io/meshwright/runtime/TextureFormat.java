package io.meshwright.runtime;

/** How a texel is stored: its channels in order, each little-endian. */
public enum TextureFormat {
  /** One byte, read as 0 to 1. */
  R8(1),
  /** Four bytes, each read as 0 to 1. */
  RGBA8(4),
  /** Four bytes; red, green and blue are sRGB, and are made linear before they are filtered. */
  RGBA8_SRGB(4),
  /** Four 16-bit floats. */
  RGBA16F(8),
  /** One float. Not every GPU filters it. */
  R32F(4),
  /** Four floats. Not every GPU filters it. */
  RGBA32F(16);

  private final int bytes;

  TextureFormat(int bytes) {
    this.bytes = bytes;
  }

  /** Returns the size of a texel. */
  public int bytes() {
    return bytes;
  }
}
