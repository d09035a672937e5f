package io.meshwright.runtime.driver;

import io.meshwright.runtime.RenderState;
import org.jspecify.annotations.Nullable;

/** One opened back end. It is closed after everything that it created. */
public interface Driver extends AutoCloseable {

  /** Returns what runs the shaders, in a few words for users. */
  String name();

  /** Returns the limits that arguments are checked against. */
  DriverLimits limits();

  /** Returns a buffer of zeros. The size is in bytes; it may be 0, and need not divide by 4. */
  DriverBuffer createBuffer(int size);

  /** Returns an RGBA8 UNORM target at 0 with a 32-bit float depth at 1. */
  DriverTarget createTarget(int width, int height);

  /** Returns a pipeline of stages that are known to fit together. */
  DriverPipeline createPipeline(
      @Nullable ShaderCode task, ShaderCode mesh, ShaderCode fragment, RenderState state);

  /**
   * Starts a pass that first clears the target. Until it ends, the driver may be asked to create
   * things and to fill new buffers, but not to read, overwrite or close anything.
   */
  DriverPass beginPass(DriverTarget target, ClearValues clear);

  @Override
  void close();
}
