package io.meshwright.runtime.cpu.texture;

/** The pixels of an attachment, as they are when asked for. Many threads read them at once. */
@FunctionalInterface
public interface TexelSource {

  /** Returns a word of a pixel within the attachment, with its first channel in the low bits. */
  int texel(int x, int y, int layer, int word);
}
