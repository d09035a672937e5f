package io.meshwright.runtime;

import io.meshwright.compiler.reflection.Stage;
import io.meshwright.runtime.driver.GroupCounts;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * Task, mesh and fragment stages and state, ready to draw. The class that is generated for a {@link
 * io.meshwright.dsl.Pipeline} wraps one with exact types; use this directly only to choose stages
 * at run time.
 */
public final class MeshPipeline implements AutoCloseable {
  private final PipelineStages stages;
  private final Ring<MeshDraw> draws;

  private MeshPipeline(PipelineStages stages, GroupCounts counts) {
    this.stages = stages;
    this.draws = new Ring<>(() -> new MeshDraw(stages.lifetime.device(), counts));
  }

  /**
   * Creates a pipeline that {@code device} owns.
   *
   * @param lookup the caller's {@link MethodHandles#lookup()}, through which the runtime reaches
   *     shaders in packages that their module does not open
   * @param task the task shader, or null to launch mesh workgroups directly
   * @param fragment the fragment shader, or null to draw only depth
   * @throws IllegalArgumentException if a class is not a shader of its stage, or the stages do not
   *     fit together
   * @throws DeviceException if the build did not process a shader, or the device cannot run it
   */
  public static MeshPipeline create(
      Device device,
      MethodHandles.Lookup lookup,
      @Nullable Class<?> task,
      Class<?> mesh,
      @Nullable Class<?> fragment,
      RenderState state) {
    return new MeshPipeline(
        new PipelineStages(device, lookup, Stage.MESH, task, mesh, fragment, state),
        GroupCounts.ofDraw(device.state.driver().limits(), task != null));
  }

  /**
   * Binds the pipeline and the components of these shaders, and makes what the pass's earlier bind
   * returned stale. Uniforms and push constants are copied now. A refused bind changes nothing. The
   * first bind of a set of {@link io.meshwright.dsl.Specialized} values compiles the stages for
   * them; the result is kept until the pipeline is closed.
   *
   * @param task null exactly if the pipeline has no task stage
   * @param fragment null exactly if the pipeline has no fragment stage
   * @throws IllegalArgumentException if a shader is of the wrong class, or holds a null, an array
   *     of the wrong length, a storage or texture that is not one of this device or of the right
   *     type, or a texture of the pass's own target; if the fragment shader does not give one
   *     colour for each colour attachment of the target; or if the mesh shader reads the view index
   *     and the target has more than its {@link io.meshwright.dsl.MeshShader#maxViews}
   * @throws IllegalStateException if the pass has ended, or the pipeline, a storage or a texture is
   *     closed
   */
  public MeshDraw bind(
      RenderPass pass, @Nullable Object task, Object mesh, @Nullable Object fragment) {

    long bind = stages.bind(pass, task, mesh, fragment);
    return draws.next().of(bind);
  }

  /** Frees the pipeline before its device does. Closing twice does nothing. */
  @Override
  public void close() {
    stages.lifetime.close();
  }

  @Override
  public String toString() {
    return stages.lifetime.description();
  }
}
