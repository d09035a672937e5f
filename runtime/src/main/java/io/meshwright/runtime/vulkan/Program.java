package io.meshwright.runtime.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;
import static org.lwjgl.vulkan.VK10.vkCreateGraphicsPipelines;

import io.meshwright.compiler.reflection.Feature;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.compiler.reflection.Steering;
import io.meshwright.compiler.reflection.Variant;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.driver.ShaderCode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkGraphicsPipelineCreateInfo;
import org.lwjgl.vulkan.VkPipelineShaderStageCreateInfo;

/**
 * The modules and the layout of a graphics pipeline. It makes a {@code VkPipeline} for each format
 * and each value of the steering constants, when that is first drawn with.
 */
final class Program {
  private final Gpu gpu;
  private final Cleanup cleanup;
  private final String names;
  private final FixedFunction fixedFunction;
  private final PipelineLayout layout;
  private final List<ShaderModule> modules = new ArrayList<>();
  private final boolean readsView;
  private final boolean readsDrawIndex;
  private final List<Made> made = new ArrayList<>();

  private record Made(PassFormat format, int view, int viewport, long handle) {
    /** There is one instance of each format, and comparing their lists would allocate. */
    @SuppressWarnings("ReferenceEquality")
    boolean isFor(PassFormat otherFormat, int otherView, int otherViewport) {
      return format == otherFormat && view == otherView && viewport == otherViewport;
    }
  }

  /**
   * Refuses what the device cannot run, as far as that does not depend on a target.
   *
   * @param firstTasks whether the first stage is its {@link Variant#FIRST_TASK}
   */
  Program(
      Context context,
      List<ShaderCode> shaders,
      RenderState state,
      boolean firstTasks,
      Cleanup cleanup) {
    this.gpu = context.gpu();
    this.cleanup = cleanup;
    List<Reflection> reflections =
        shaders.stream()
            .map(ShaderCode::reflection)
            .collect(Collectors.toCollection(ArrayList::new));
    List<Slot> slots = Slot.of(reflections, firstTasks);
    int firstTasksBinding = Slot.firstTasksBinding(reflections);
    if (firstTasks) {
      reflections.set(0, Steering.firstTasks(reflections.get(0)));
    }
    names = FitCheck.names(reflections);
    FitCheck.require(gpu, reflections);
    fixedFunction = new FixedFunction(gpu, reflections, state);
    layout = new PipelineLayout(context, reflections, slots, cleanup);
    readsView = FitCheck.anyNeeds(reflections, Feature.MULTIVIEW);
    readsDrawIndex = FitCheck.anyNeeds(reflections, Feature.DRAW_INDEX);
    boolean nv = gpu.mesh() == MeshApi.NV && reflections.get(0).stage() != Stage.VERTEX;
    for (int i = 0; i < shaders.size(); i++) {
      modules.add(
          firstTasks && i == 0
              ? ShaderModule.withFirstTasks(gpu, shaders.get(i), firstTasksBinding, cleanup)
              : ShaderModule.create(gpu, shaders.get(i), nv ? Variant.NV : Variant.PLAIN, cleanup));
    }
  }

  /**
   * Returns a {@code VkPipeline}. It allocates only when it is asked for a new one.
   *
   * @param view the view index that shaders read, unless the format has multiview
   * @param viewport the one that a viewport mask is tested for
   */
  long pipeline(PassFormat format, int view, int viewport) {
    int forcedView = format.viewMask() != 0 || !readsView ? -1 : view;
    for (int i = 0; i < made.size(); i++) {
      Made found = made.get(i);
      if (found.isFor(format, forcedView, viewport)) {
        return found.handle();
      }
    }
    long handle = create(format, forcedView, viewport);
    made.add(new Made(format, forcedView, viewport, handle));
    return handle;
  }

  private long create(PassFormat format, int view, int viewport) {
    Map<Integer, Integer> steering =
        Map.of(Steering.VIEW_CONSTANT, view, Steering.VIEWPORT_CONSTANT, viewport);
    Cleanup temporary = new Cleanup();
    try (MemoryStack stack = stackPush()) {
      var stages = VkPipelineShaderStageCreateInfo.calloc(modules.size(), stack);
      for (int i = 0; i < modules.size(); i++) {
        modules.get(i).describe(stages.get(i), steering, stack, temporary);
      }
      var info =
          VkGraphicsPipelineCreateInfo.calloc(1, stack)
              .sType$Default()
              .pStages(stages)
              .layout(layout.handle());
      format.describe(info.get(0), stack);
      fixedFunction.describe(info.get(0), format, stack);
      return gpu.create(
          "a pipeline of " + names,
          cleanup,
          VK10::vkDestroyPipeline,
          out -> vkCreateGraphicsPipelines(gpu.device(), VK_NULL_HANDLE, info, null, out));
    } finally {
      temporary.run();
    }
  }

  /** Refuses to make several indirect draws one by one, if the shaders would notice. */
  void requireDrawIndices(int drawCount) {
    if (drawCount > 1 && readsDrawIndex && !gpu.has(Capability.MULTI_DRAW)) {
      throw gpu.lacks(
          Capability.MULTI_DRAW,
          "An indirect draw of " + drawCount + " commands with the draw index in " + names,
          "Draw one command at a time");
    }
  }

  /** Returns the names of the shaders. */
  String names() {
    return names;
  }

  /** Returns how many viewports must be set before a draw. */
  int viewports() {
    return fixedFunction.viewports();
  }

  PipelineLayout layout() {
    return layout;
  }
}
