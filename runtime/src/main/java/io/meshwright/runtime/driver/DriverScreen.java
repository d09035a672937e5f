package io.meshwright.runtime.driver;

/** A window that a driver shows its targets in. It is closed before the driver. */
public interface DriverScreen extends AutoCloseable {
  /**
   * Queues the first layer of the first colour attachment, stretched over a window of this size in
   * pixels. It is called between passes. The target may be drawn into or closed once it returns.
   */
  void present(DriverTarget target, int width, int height);

  /** Waits for the frames in flight, and lets go of the window. */
  @Override
  void close();
}
