package io.meshwright.runtime;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.meshwright.compiler.check.PipelineCheck;
import io.meshwright.compiler.diagnostic.Diagnostic;
import io.meshwright.compiler.reflection.Feature;
import io.meshwright.compiler.reflection.FragmentOutputs;
import io.meshwright.compiler.reflection.MeshShape;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.runtime.codec.Access;
import io.meshwright.runtime.driver.Driver;
import io.meshwright.runtime.driver.DriverPipeline;
import io.meshwright.runtime.driver.StageBindings;
import io.meshwright.runtime.reload.HotReload;
import io.meshwright.runtime.reload.Snapshot;
import java.lang.invoke.MethodHandles;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the three kinds of pipeline have in common: stages that fit together, and the way from their
 * instances to a driver. The main stage is the mesh, the vertex or the compute shader.
 */
final class PipelineStages implements HotReload.Pipeline {
  final Lifetime lifetime;
  private final @Nullable StageBinder task;
  private final StageBinder main;
  private final @Nullable StageBinder fragment;
  private final List<Class<?>> shaders;

  private final @Nullable FragmentOutputs outputs;
  private PipelineVariants variants;

  /** Takes the classes by their stages, of which {@code mainStage} is one. */
  PipelineStages(
      Device device,
      MethodHandles.Lookup lookup,
      Stage mainStage,
      @Nullable Class<?> taskType,
      Class<?> mainType,
      @Nullable Class<?> fragmentType,
      RenderState state) {
    DeviceState owner = requireNonNull(device, "device").state;
    Access access = Access.with(requireNonNull(lookup, "lookup"));
    requireNonNull(mainType, mainStage.describe());
    requireNonNull(state, "state");
    HotReload reload = owner.hotReload();
    ProcessedShader taskCode =
        taskType == null ? null : new ProcessedShader(taskType, Stage.TASK, access, reload);
    ProcessedShader mainCode = new ProcessedShader(mainType, mainStage, access, reload);
    ProcessedShader fragmentCode =
        fragmentType == null
            ? null
            : new ProcessedShader(fragmentType, Stage.FRAGMENT, access, reload);
    List<ProcessedShader> all =
        Stream.of(taskCode, mainCode, fragmentCode).filter(Objects::nonNull).toList();
    checkFit(lookup.lookupClass().getName(), all);

    Driver driver = owner.driver();
    this.task = taskCode == null ? null : new StageBinder(owner, taskCode, access);
    this.main = new StageBinder(owner, mainCode, access);
    this.fragment = fragmentCode == null ? null : new StageBinder(owner, fragmentCode, access);
    this.shaders = all.stream().<Class<?>>map(ProcessedShader::type).toList();
    this.outputs = fragmentCode == null ? null : fragmentCode.reflection().fragment();
    this.variants = new PipelineVariants(driver, taskCode, mainCode, fragmentCode, state);
    this.lifetime = owner.own(describe(mainStage, all), () -> release(reload));
    if (reload != null) {
      reload.add(this);
    }
  }

  private void release(@Nullable HotReload reload) {
    if (reload != null) {
      reload.remove(this);
    }
    variants.close();
  }

  @Override
  public List<Class<?>> shaders() {
    return shaders;
  }

  @Override
  public HotReload.Swap recompile(Function<Class<?>, Snapshot> code) {
    PipelineVariants fresh = variants.with(code);
    Runnable commit =
        () -> {
          variants.close();
          variants = fresh;
        };
    return new HotReload.Swap(commit, fresh::close);
  }

  /** The stages may have been built apart, or put together with no {@code @Pipeline}. */
  private static void checkFit(String creator, List<ProcessedShader> shaders) {
    Map<Stage, Reflection> stages = new EnumMap<>(Stage.class);
    shaders.forEach(code -> stages.put(code.reflection().stage(), code.reflection()));
    List<Diagnostic> misfits = PipelineCheck.check(creator, stages);
    if (!misfits.isEmpty()) {
      throw new IllegalArgumentException(
          misfits.stream().map(Diagnostic::message).collect(joining("\n")));
    }
  }

  private static String describe(Stage mainStage, List<ProcessedShader> shaders) {
    String kind = mainStage.annotation().getSimpleName().replace("Shader", "Pipeline");
    String names = shaders.stream().map(code -> code.type().getSimpleName()).collect(joining(", "));
    return kind + " of " + names.replaceFirst(", (?=[^,]*$)", " and ");
  }

  /** Binds a pipeline that draws, and returns the number of the bind. */
  long bind(
      RenderPass pass,
      @Nullable Object taskShader,
      Object mainShader,
      @Nullable Object fragmentShader) {
    lifetime.requireUsableOn(
        requireNonNull(pass, "pass").recorder.device(), "The pipeline", Lifetime.Rules.PIPELINE);
    checkAbsent(task, taskShader, Stage.TASK);
    checkAbsent(fragment, fragmentShader, Stage.FRAGMENT);
    checkColors(pass.area);
    checkViews(pass.area);

    StageBindings taskBindings = task == null ? null : task.prepareIn(pass, taskShader);
    StageBindings mainBindings = main.prepareIn(pass, mainShader);
    StageBindings fragmentBindings =
        fragment == null ? null : fragment.prepareIn(pass, fragmentShader);
    DriverPipeline pipeline = select();
    if (task != null) {
      task.commit(pass);
    }
    main.commit(pass);
    if (fragment != null) {
      fragment.commit(pass);
    }
    boolean meshes = variants.mainReflection().stage() == Stage.MESH;
    return pass.recorder.bind(pipeline, meshes, taskBindings, mainBindings, fragmentBindings);
  }

  /** Returns the bindings of a compute shader, which last until the next call. */
  StageBindings prepare(Object shader) {
    return main.prepare(shader, null);
  }

  /** Returns the driver's pipeline for the instances that were prepared last. */
  DriverPipeline select() {
    return variants.select(task, main, fragment);
  }

  private void checkAbsent(@Nullable StageBinder binder, @Nullable Object shader, Stage stage) {
    if (binder == null && shader != null) {
      throw new IllegalArgumentException(
          "%s has no %s stage, but is given a %s. Pass null."
              .formatted(lifetime.description(), stage.describe(), shader.getClass().getName()));
    }
  }

  private void checkColors(PassArea target) {
    if (outputs != null && outputs.colors() != target.colors()) {
      int colors = outputs.colors();
      throw new IllegalArgumentException(
          "The fragment shader of %s gives %s colour%s, but %s takes %s. %s"
              .formatted(
                  lifetime.description(),
                  colors,
                  colors == 1 ? "" : "s",
                  target,
                  target.colors(),
                  target.target() == null
                      ? "Return one colour for each attachment."
                      : "Draw into a target with TargetOptions.DEFAULT.withColors("
                          + colors
                          + ")."));
    }
  }

  private void checkViews(PassArea target) {
    MeshShape shape = variants.mainReflection().mesh();
    if (shape != null
        && target.views() > shape.maxViews()
        && variants.mainReflection().features().contains(Feature.MULTIVIEW)) {
      throw new IllegalArgumentException(
          ("The mesh shader of %s reads the view index and has maxViews = %s, but %s has %s views."
                  + " Raise maxViews in its @MeshShader.")
              .formatted(lifetime.description(), shape.maxViews(), target, target.views()));
    }
  }
}
