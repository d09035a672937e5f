package io.meshwright.runtime.driver;

import io.meshwright.runtime.RenderState;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One opened back end. It is closed after everything that it created. */
public interface Driver extends AutoCloseable {

  /** Returns what runs the shaders, in a few words for users. */
  String name();

  /** Returns the limits that arguments are checked against. */
  DriverLimits limits();

  /** Returns a buffer of zeros. The size is in bytes; it may be 0, and need not divide by 4. */
  DriverBuffer createBuffer(int size);

  /**
   * Returns a pipeline of stages that are known to fit together. It serves any target that has as
   * many colours as the fragment shader gives, and without a fragment shader writes only depth.
   */
  DriverPipeline createPipeline(
      @Nullable ShaderCode task, ShaderCode mesh, @Nullable ShaderCode fragment, RenderState state);

  /**
   * Starts a pass that first clears what it does not keep of the target. Until it ends, the driver
   * may be asked to create things and to fill new buffers, but not to read, overwrite or close
   * anything.
   */
  DriverPass beginPass(DriverTarget target, ClearValues clear);

  @Override
  void close();

  /** Returns the limits that textures, targets and viewports are checked against. */
  ImageLimits imageLimits();

  /** Returns the number of lanes in a subgroup, as far as the device fixes it. */
  int subgroupSize();

  /** Returns a target with its colours at 0 and its depth at 1. */
  DriverTarget createTarget(TargetShape shape);

  /**
   * Returns a texture.
   *
   * @param levels for each level its layers, and in those the rows from the top, with no padding
   */
  DriverTexture createTexture(TextureShape shape, List<ByteBuffer> levels);

  /** As {@link #createPipeline}, with a vertex shader and a topology that is not of patches. */
  DriverPipeline createVertexPipeline(
      ShaderCode vertex, @Nullable ShaderCode fragment, RenderState state);

  /** Returns the pipeline of a compute shader. */
  DriverPipeline createComputePipeline(ShaderCode compute);

  /**
   * Launches compute workgroups. No count is zero. They see what all earlier work wrote, and later
   * work sees what they write, as commands and indices too. The bindings may be refilled once this
   * returns.
   *
   * <p>Users dispatch only between passes, but a driver must allow it within one, which then goes
   * on with the same bindings and viewports.
   */
  void dispatch(DriverPipeline pipeline, StageBindings bindings, int x, int y, int z);

  /** As {@link #dispatch}, with the three counts at a byte offset in a buffer. */
  void dispatchIndirect(
      DriverPipeline pipeline, StageBindings bindings, DriverBuffer command, int offset);

  /**
   * Starts to count and to time the work that follows. It is called between passes, and not twice
   * in a row.
   */
  void startMeasuring();

  /** Waits for the work since {@link #startMeasuring}. It is called between passes. */
  Counts stopMeasuring();
}
