package io.meshwright.runtime.driver;

import io.meshwright.compiler.reflection.TextureKind;

/** A colour image with its depth image. */
public interface DriverTarget extends AutoCloseable {

  /** Frees the target once the work that uses it has ended. */
  @Override
  void close();

  /** The attachment number of the depth. */
  int DEPTH = -1;

  /**
   * Copies a layer of a colour attachment out as 0xAARRGGBB, row by row from the top. Bytes are as
   * stored, with 0 for a missing colour and 255 for a missing alpha; floats are clamped, scaled and
   * rounded.
   */
  void readColor(int attachment, int layer, int[] argb);

  /** Copies a layer of the depths out, row by row from the top. */
  void readDepth(int layer, float[] depth);

  /**
   * Returns an attachment as a texture of one level in its own format, which is R32F for {@link
   * #DEPTH}. It always shows what the last pass left, and is never bound in a pass that draws into
   * this target.
   *
   * @param kind an array of all layers, the first layer alone, or a cube of six square layers
   */
  DriverTexture texture(int attachment, TextureKind kind);

  /** As {@link #readColor}, but four floats a pixel, as a shader would fetch them. */
  void readFloats(int attachment, int layer, float[] rgba);
}
