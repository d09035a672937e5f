package io.meshwright.runtime.driver;

/** A colour image with its depth image. */
public interface DriverTarget extends AutoCloseable {

  /** Copies the pixels out as 0xAARRGGBB, row by row from the top. */
  void readColor(int[] argb);

  /** Copies the depths out, row by row from the top. */
  void readDepth(float[] depth);

  /** Frees the target once the work that uses it has ended. */
  @Override
  void close();
}
