package io.meshwright.runtime;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.meshwright.compiler.check.PipelineCheck;
import io.meshwright.compiler.diagnostic.Diagnostic;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.runtime.codec.Access;
import io.meshwright.runtime.driver.Driver;
import io.meshwright.runtime.driver.DriverPipeline;
import io.meshwright.runtime.driver.GroupCounts;
import io.meshwright.runtime.driver.ShaderCode;
import io.meshwright.runtime.driver.StageBindings;
import java.lang.invoke.MethodHandles;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Shader stages and state, ready to draw. The class that is generated for a {@link
 * io.meshwright.dsl.Pipeline} wraps one with exact types; use this directly only to choose stages
 * at run time.
 */
public final class MeshPipeline implements AutoCloseable {
  private final @Nullable StageBinder task;
  private final StageBinder mesh;
  private final StageBinder fragment;
  private final GroupCounts counts;
  private final DriverPipeline pipeline;
  private final Lifetime lifetime;

  private MeshPipeline(
      DeviceState device,
      Access access,
      @Nullable ShaderCode task,
      ShaderCode mesh,
      ShaderCode fragment,
      RenderState state) {
    Driver driver = device.driver();
    this.task = task == null ? null : new StageBinder(device, task, access);
    this.mesh = new StageBinder(device, mesh, access);
    this.fragment = new StageBinder(device, fragment, access);
    this.counts = GroupCounts.ofDraw(driver.limits(), task != null);
    this.pipeline = driver.createPipeline(task, mesh, fragment, state);
    String stages =
        (task == null ? "" : task.type().getSimpleName() + ", ")
            + (mesh.type().getSimpleName() + " and " + fragment.type().getSimpleName());
    this.lifetime = device.own("MeshPipeline of " + stages, pipeline::close);
  }

  /**
   * Creates a pipeline that {@code device} owns.
   *
   * @param lookup the caller's {@link MethodHandles#lookup()}, through which the runtime reaches
   *     shaders in packages that their module does not open
   * @param task the task shader, or null to launch mesh workgroups directly
   * @throws IllegalArgumentException if a class is not a shader of its stage, or the stages do not
   *     fit together
   * @throws DeviceException if the build did not process a shader, or the device cannot run it
   */
  public static MeshPipeline create(
      Device device,
      MethodHandles.Lookup lookup,
      @Nullable Class<?> task,
      Class<?> mesh,
      Class<?> fragment,
      RenderState state) {
    requireNonNull(device, "device");
    requireNonNull(lookup, "lookup");
    requireNonNull(mesh, "mesh");
    requireNonNull(fragment, "fragment");
    requireNonNull(state, "state");
    Access access = Access.with(lookup);
    ShaderCode taskCode = task == null ? null : new ProcessedShader(task, Stage.TASK, access);
    ShaderCode meshCode = new ProcessedShader(mesh, Stage.MESH, access);
    ShaderCode fragmentCode = new ProcessedShader(fragment, Stage.FRAGMENT, access);
    // The stages may have been built apart, or put together with no @Pipeline.
    List<Diagnostic> misfits =
        PipelineCheck.check(
            lookup.lookupClass().getName(),
            taskCode == null ? null : taskCode.reflection(),
            meshCode.reflection(),
            fragmentCode.reflection());
    if (!misfits.isEmpty()) {
      throw new IllegalArgumentException(
          misfits.stream().map(Diagnostic::message).collect(joining("\n")));
    }
    return new MeshPipeline(device.state, access, taskCode, meshCode, fragmentCode, state);
  }

  /**
   * Binds the pipeline and the components of these shaders, and makes the pass's earlier {@link
   * MeshDraw} stale. Uniforms and push constants are copied now. A refused bind changes nothing.
   *
   * @param task null exactly if the pipeline has no task stage
   * @throws IllegalArgumentException if a shader is of the wrong class, or holds a null, an array
   *     of the wrong length, or a storage that is not one of this device with the right elements
   * @throws IllegalStateException if the pass has ended, or the pipeline or a storage is closed
   */
  public MeshDraw bind(RenderPass pass, @Nullable Object task, Object mesh, Object fragment) {
    // Small enough to be inlined always, so that the JIT can do without the object.
    long bind = bindStages(pass, task, mesh, fragment);
    return new MeshDraw(pass, bind, counts);
  }

  private long bindStages(
      RenderPass pass, @Nullable Object taskShader, Object meshShader, Object fragmentShader) {
    lifetime.requireUsableOn(requireNonNull(pass, "pass").device(), "The pipeline");
    if (task == null && taskShader != null) {
      throw new IllegalArgumentException(
          "%s has no task stage, but is given a %s. Pass null."
              .formatted(this, taskShader.getClass().getName()));
    }
    StageBindings taskBindings = task == null ? null : task.prepare(taskShader);
    StageBindings meshBindings = mesh.prepare(meshShader);
    StageBindings fragmentBindings = fragment.prepare(fragmentShader);
    if (task != null) {
      task.commit();
    }
    mesh.commit();
    fragment.commit();
    return pass.bind(pipeline, taskBindings, meshBindings, fragmentBindings);
  }

  /** Frees the pipeline before its device does. Closing twice does nothing. */
  @Override
  public void close() {
    lifetime.close();
  }

  @Override
  public String toString() {
    return lifetime.description();
  }
}
