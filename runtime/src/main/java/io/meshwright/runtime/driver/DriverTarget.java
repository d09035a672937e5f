package io.meshwright.runtime.driver;

import io.meshwright.compiler.reflection.TextureKind;

/** A colour image with its depth image. */
public interface DriverTarget extends AutoCloseable {

  /** Frees the target once the work that uses it has ended. */
  @Override
  void close();

  /** The attachment number of the depth. */
  int DEPTH = -1;

  /** Copies a layer of a colour attachment out as 0xAARRGGBB, row by row from the top. */
  void readColor(int attachment, int layer, int[] argb);

  /** Copies a layer of the depths out, row by row from the top. */
  void readDepth(int layer, float[] depth);

  /**
   * Returns an attachment as a texture of one level: RGBA8, or R32F for {@link #DEPTH}. It always
   * shows what the last pass left, and is never bound in a pass that draws into this target.
   *
   * @param kind an array of all layers, the first layer alone, or a cube of six square layers
   */
  DriverTexture texture(int attachment, TextureKind kind);
}
