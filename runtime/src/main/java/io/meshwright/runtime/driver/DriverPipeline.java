package io.meshwright.runtime.driver;

/** Stages and state, ready to draw. */
public interface DriverPipeline extends AutoCloseable {

  /** Frees the pipeline once the work that uses it has ended. */
  @Override
  void close();
}
