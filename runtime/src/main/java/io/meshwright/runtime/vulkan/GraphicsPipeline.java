package io.meshwright.runtime.vulkan;

import io.meshwright.compiler.reflection.Feature;
import io.meshwright.compiler.reflection.MeshShape;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.compiler.reflection.Varying;
import io.meshwright.compiler.reflection.Varyings;
import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.driver.DriverPipeline;
import io.meshwright.runtime.driver.ShaderCode;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A mesh or vertex pipeline, and what it leaves the pass to do by repeating a draw. */
final class GraphicsPipeline implements DriverPipeline {
  private final Context context;
  private final Cleanup cleanup;
  private final List<ShaderCode> shaders;
  private final RenderState state;
  private final Program plain;
  private final boolean hasTaskStage;
  private final boolean writesLayer;
  private final boolean repeatsForViewports;
  private final int maxViews;
  private @Nullable Program withFirstTasks;

  /** Takes the shaders in the order of their stages. */
  GraphicsPipeline(Context context, List<ShaderCode> shaders, RenderState state, Cleanup cleanup) {
    this.context = context;
    this.cleanup = cleanup;
    this.shaders = shaders;
    this.state = state;
    Gpu gpu = context.gpu();
    hasTaskStage = shaders.get(0).reflection().stage() == Stage.TASK;
    Reflection geometry = shaders.get(hasTaskStage ? 1 : 0).reflection();
    MeshShape mesh = geometry.mesh();
    if (mesh != null && gpu.mesh() == MeshApi.NONE) {
      throw new DeviceException(
          "%s is a mesh shader, and %s was opened without mesh shaders."
              .formatted(geometry.className(), gpu.name()));
    }
    Varyings perPrimitive = geometry.perPrimitive();
    boolean masks = perPrimitive != null && perPrimitive.count(Varying.Role.VIEWPORT_MASK) > 0;
    boolean nv = mesh != null && gpu.mesh() == MeshApi.NV;
    if (masks && nv && !gpu.has(Capability.VIEWPORT_MASK)) {
      throw gpu.lacks(
          Capability.VIEWPORT_MASK,
          "The @ViewportMask of " + geometry.className(),
          "Use @ViewportIndex");
    }
    if (nv && hasPerViewBuiltIn(geometry) && !gpu.has(Capability.PER_VIEW_BUILT_INS)) {
      throw gpu.lacks(
          Capability.PER_VIEW_BUILT_INS,
          "A built-in output of " + geometry.className() + " that depends on the view",
          "Draw a pass for each view");
    }
    repeatsForViewports = masks && !nv;
    writesLayer = geometry.features().contains(Feature.OUTPUT_LAYER);
    maxViews = writesLayer ? 1 : maxViews(gpu, geometry);
    plain = new Program(context, shaders, state, false, cleanup);
  }

  private static boolean hasPerViewBuiltIn(Reflection mesh) {
    return Stream.of(mesh.perVertex(), mesh.perPrimitive())
        .filter(Objects::nonNull)
        .flatMap(varyings -> varyings.members().stream())
        .anyMatch(varying -> varying.perView() && varying.role() != Varying.Role.USER);
  }

  private static int maxViews(Gpu gpu, Reflection geometry) {
    DeviceLimits.Views views = gpu.limits().views();
    MeshShape mesh = geometry.mesh();
    if (mesh == null) {
      // With multiview, lavapipe 25.0 leaves primitives that it has clipped out of the later views.
      return gpu.features().contains(Feature.MULTIVIEW) && !gpu.isLavapipe() ? views.vertex() : 1;
    } else if (!gpu.has(Capability.MESH_MULTIVIEW)) {
      return 1;
    }
    // The build has made room in the outputs for only as many views as the shader declares.
    return geometry.features().contains(Feature.MULTIVIEW)
        ? Math.min(views.mesh(), mesh.maxViews())
        : views.mesh();
  }

  Program plain() {
    return plain;
  }

  /** Returns the program for NV's draws on an EXT device. Most pipelines never need it. */
  Program withFirstTasks() {
    Program program = withFirstTasks;
    if (program == null) {
      program =
          Cleanup.build(
              owned -> {
                Program built = new Program(context, shaders, state, true, owned);
                cleanup.add(owned);
                return built;
              });
      withFirstTasks = program;
    }
    return program;
  }

  boolean hasTaskStage() {
    return hasTaskStage;
  }

  boolean writesLayer() {
    return writesLayer;
  }

  /** Returns whether a draw must be made once for each viewport, to honour a viewport mask. */
  boolean repeatsForViewports() {
    return repeatsForViewports;
  }

  /** Returns the most views that one draw serves through Vulkan's multiview. */
  int maxViews() {
    return maxViews;
  }

  @Override
  public void close() {
    context.timeline().retire(cleanup, 0);
  }
}
