package io.meshwright.runtime.cpu.texture;

/** The pixels of an attachment, as they are when asked for. Many threads read them at once. */
@FunctionalInterface
public interface TexelSource {

  /** Returns a colour as 0xAARRGGBB, or the bits of a depth. The pixel is within the attachment. */
  int texel(int x, int y, int layer);
}
