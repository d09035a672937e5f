package io.meshwright.runtime;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.meshwright.compiler.check.PipelineCheck;
import io.meshwright.compiler.diagnostic.Diagnostic;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.runtime.codec.Access;
import io.meshwright.runtime.driver.Driver;
import io.meshwright.runtime.driver.DriverPipeline;
import io.meshwright.runtime.driver.GroupCounts;
import io.meshwright.runtime.driver.StageBindings;
import java.lang.invoke.MethodHandles;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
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
  private final int colors;
  private final PipelineVariants variants;
  private final Lifetime lifetime;

  private MeshPipeline(
      DeviceState device,
      Access access,
      @Nullable ProcessedShader task,
      ProcessedShader mesh,
      ProcessedShader fragment,
      RenderState state) {
    Driver driver = device.driver();
    this.task = task == null ? null : new StageBinder(device, task, access);
    this.mesh = new StageBinder(device, mesh, access);
    this.fragment = new StageBinder(device, fragment, access);
    this.counts = GroupCounts.ofDraw(driver.limits(), task != null);
    this.colors = requireNonNull(fragment.reflection().fragment()).colors();
    this.variants = new PipelineVariants(driver, task, mesh, fragment, state);
    String stages =
        (task == null ? "" : task.type().getSimpleName() + ", ")
            + (mesh.type().getSimpleName() + " and " + fragment.type().getSimpleName());
    this.lifetime = device.own("MeshPipeline of " + stages, variants::close);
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
    ProcessedShader taskCode = task == null ? null : new ProcessedShader(task, Stage.TASK, access);
    ProcessedShader meshCode = new ProcessedShader(mesh, Stage.MESH, access);
    ProcessedShader fragmentCode = new ProcessedShader(fragment, Stage.FRAGMENT, access);
    // The stages may have been built apart, or put together with no @Pipeline.
    Map<Stage, Reflection> stages = new EnumMap<>(Stage.class);
    Stream.of(taskCode, meshCode, fragmentCode)
        .filter(Objects::nonNull)
        .forEach(code -> stages.put(code.reflection().stage(), code.reflection()));
    List<Diagnostic> misfits = PipelineCheck.check(lookup.lookupClass().getName(), stages);
    if (!misfits.isEmpty()) {
      throw new IllegalArgumentException(
          misfits.stream().map(Diagnostic::message).collect(joining("\n")));
    }
    return new MeshPipeline(device.state, access, taskCode, meshCode, fragmentCode, state);
  }

  /**
   * Binds the pipeline and the components of these shaders, and makes the pass's earlier {@link
   * MeshDraw} stale. Uniforms and push constants are copied now. A refused bind changes nothing.
   * The first bind of a set of {@link io.meshwright.dsl.Specialized} values compiles the stages for
   * them; the result is kept until the pipeline is closed.
   *
   * @param task null exactly if the pipeline has no task stage
   * @throws IllegalArgumentException if a shader is of the wrong class, or holds a null, an array
   *     of the wrong length, a storage or texture that is not one of this device or of the right
   *     type, or a texture of the pass's own target; or if the fragment shader does not give one
   *     colour for each colour attachment of the target
   * @throws IllegalStateException if the pass has ended, or the pipeline, a storage or a texture is
   *     closed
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
    RenderTarget target = pass.target();
    if (colors != target.colors()) {
      throw new IllegalArgumentException(
          ("The fragment shader of %s gives %s colour%s, but %s takes %s. Draw into a target"
                  + " with TargetOptions.DEFAULT.withColors(%s).")
              .formatted(this, colors, colors == 1 ? "" : "s", target, target.colors(), colors));
    }
    StageBindings taskBindings = task == null ? null : task.prepare(taskShader, target);
    StageBindings meshBindings = mesh.prepare(meshShader, target);
    StageBindings fragmentBindings = fragment.prepare(fragmentShader, target);
    DriverPipeline pipeline = variants.select(task, mesh, fragment);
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
