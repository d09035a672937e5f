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

  /** Returns the limits that textures, targets and viewports are checked against. */
  ImageLimits imageLimits();

  /** Returns the number of lanes in a subgroup, as far as the device fixes it. */
  int subgroupSize();

  /**
   * Returns a target whose colour attachments are RGBA8 UNORM at 0, with a 32-bit float depth at 1.
   */
  DriverTarget createTarget(TargetShape shape);

  /**
   * Returns a texture.
   *
   * @param levels for each level its layers, and in those the rows from the top, with no padding
   */
  DriverTexture createTexture(TextureShape shape, List<ByteBuffer> levels);
}
