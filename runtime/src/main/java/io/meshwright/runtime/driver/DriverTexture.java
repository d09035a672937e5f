package io.meshwright.runtime.driver;

/** An image that shaders sample. */
public interface DriverTexture extends AutoCloseable {

  /**
   * Frees the texture once the work that uses it has ended. One of a target goes with the target.
   */
  @Override
  void close();
}
