package io.meshwright.runtime.vulkan;

import static java.util.Objects.requireNonNull;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_VERTEX_INPUT_BIT;

import io.meshwright.runtime.IndexType;
import io.meshwright.runtime.Scissor;
import io.meshwright.runtime.Viewport;
import io.meshwright.runtime.driver.ClearValues;
import io.meshwright.runtime.driver.CommandKind;
import io.meshwright.runtime.driver.DriverBuffer;
import io.meshwright.runtime.driver.DriverLimits;
import io.meshwright.runtime.driver.DriverPass;
import io.meshwright.runtime.driver.DriverPipeline;
import io.meshwright.runtime.driver.StageBindings;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lwjgl.vulkan.VkCommandBuffer;

/**
 * Turns the draws of one pass into those that the device has, with the barriers between them.
 * Vulkan allows no copy, dispatch or barrier between shader stages inside a render pass, so a pass
 * is one or more of those: each begins when a draw needs it.
 */
final class VulkanPass implements DriverPass {
  private final Gpu gpu;
  private final Timeline timeline;
  private final Hazards hazards;
  private final CommandConverter converter;
  private final Measurements measurements;
  private final VulkanTarget target;
  private final DrawState state;
  private final DrawCall call;
  private final HostInt directFirstTask = new HostInt();
  private @Nullable ClearValues pendingClear;
  private @Nullable GraphicsPipeline pipeline;

  /** That of the last render pass that was begun. */
  private @Nullable Framebuffer framebuffer;

  VulkanPass(
      Context context,
      CommandConverter converter,
      Measurements measurements,
      VulkanTarget target,
      ClearValues clear) {
    this.gpu = context.gpu();
    this.timeline = context.timeline();
    this.hazards = context.hazards();
    this.converter = converter;
    this.measurements = measurements;
    this.target = target;
    pendingClear = clear.keepColor() && clear.keepDepth() ? null : clear;
    call = new DrawCall(gpu);
    state = new DrawState(context.viewports());
    state.setScissors(List.of());
    state.setViewports(
        List.of(new Viewport(0, 0, target.shape().width(), target.shape().height())));
  }

  @Override
  public void bind(
      DriverPipeline newPipeline,
      @Nullable StageBindings task,
      StageBindings mesh,
      @Nullable StageBindings fragment) {
    pipeline = (GraphicsPipeline) newPipeline;
    state.setBindings(task, mesh, fragment);
  }

  @Override
  public void setViewports(List<Viewport> viewports) {
    state.setViewports(viewports);
  }

  @Override
  public void setScissors(List<Scissor> scissors) {
    state.setScissors(scissors);
  }

  @Override
  public void bindIndices(DriverBuffer indices, IndexType type) {
    state.setIndices((VulkanBuffer) indices, type);
  }

  @Override
  public void drawMeshTasks(int x, int y, int z) {
    if (gpu.mesh() == MeshApi.NV) {
      // The limits hold y and z to 1.
      drawMeshTasksNV(x, 0);
    } else {
      call.direct(CommandKind.MESH_TASKS, x, y, z, 0, 0);
      drawEachView(pipeline().plain(), 0);
    }
  }

  @Override
  public void drawMeshTasksNV(int taskCount, int firstTask) {
    if (gpu.mesh() == MeshApi.NV) {
      call.direct(CommandKind.MESH_TASKS_NV, taskCount, firstTask, 0, 0, 0);
      drawEachView(pipeline().plain(), 0);
    } else {
      call.direct(CommandKind.MESH_TASKS, taskCount, 1, 1, 0, 0);
      drawEachView(firstTask == 0 ? pipeline().plain() : pipeline().withFirstTasks(), firstTask);
    }
  }

  @Override
  public void draw(int vertexCount, int instanceCount, int firstVertex, int firstInstance) {
    call.direct(CommandKind.VERTICES, vertexCount, instanceCount, firstVertex, firstInstance, 0);
    drawEachView(pipeline().plain(), 0);
  }

  @Override
  public void drawIndexed(
      int indexCount, int instanceCount, int firstIndex, int vertexOffset, int firstInstance) {
    call.direct(
        CommandKind.INDEXED, indexCount, instanceCount, firstIndex, vertexOffset, firstInstance);
    drawEachView(pipeline().plain(), 0);
  }

  @Override
  public void drawIndirect(
      CommandKind kind,
      DriverBuffer commands,
      int offset,
      int drawCount,
      int stride,
      @Nullable DriverBuffer count,
      int countOffset) {
    VulkanBuffer source = (VulkanBuffer) commands;
    VulkanBuffer counter = (VulkanBuffer) count;
    CommandKind taken = takenAs(kind);
    boolean firstTasks = kind == CommandKind.MESH_TASKS_NV && taken != kind;
    Program program = firstTasks ? pipeline().withFirstTasks() : pipeline().plain();
    program.requireDrawIndices(drawCount);
    // Lavapipe 25.0 goes on limiting later indirect mesh draws by the last count it was given.
    boolean deviceCounts =
        gpu.has(Capability.DRAW_COUNT)
            && gpu.has(Capability.MULTI_DRAW)
            && !(gpu.mesh() == MeshApi.EXT && gpu.name().startsWith("llvmpipe"));
    if (taken == kind
        && !writes(source)
        && (counter == null || (deviceCounts && !writes(counter)))) {
      call.indirect(kind, source, offset, drawCount, stride, counter, countOffset);
    } else {
      DriverLimits limits = gpu.limits().driver();
      int maxTasks = (pipeline().hasTaskStage() ? limits.taskGroups() : limits.meshGroups()).x();
      converter.from(kind, source, offset, drawCount, stride);
      VulkanBuffer converted = converter.convert(taken, counter, countOffset, maxTasks);
      call.indirect(
          taken,
          converted,
          CommandConverter.COMMANDS_OFFSET,
          drawCount,
          taken.bytes(),
          counter != null && deviceCounts ? converted : null,
          CommandConverter.COUNT_OFFSET);
      if (firstTasks) {
        state.setFirstTasks(converter.firstTasks());
      }
    }
    drawEachView(program, 0);
  }

  /** Returns the kind of command that the device takes in place of one. */
  private CommandKind takenAs(CommandKind kind) {
    return switch (kind) {
      case MESH_TASKS, MESH_TASKS_NV ->
          gpu.mesh() == MeshApi.NV ? CommandKind.MESH_TASKS_NV : CommandKind.MESH_TASKS;
      case VERTICES, INDEXED -> kind;
    };
  }

  private boolean writes(VulkanBuffer buffer) {
    return pipeline().plain().layout().writes(state.bindings(), buffer);
  }

  private GraphicsPipeline pipeline() {
    return requireNonNull(pipeline, "pipeline");
  }

  /**
   * Makes the call for every view and, with a viewport mask, for every viewport.
   *
   * @param firstTask unless it is 0, what a first-task program reads
   */
  private void drawEachView(Program program, int firstTask) {
    GraphicsPipeline current = pipeline();
    int views = target.shape().views();
    int viewports = current.repeatsForViewports() ? state.viewportCount() : 1;
    boolean together = views > 1 && views <= current.maxViews();
    for (int view = 0; view < (together ? 1 : views); view++) {
      Framebuffer into =
          together
              ? target.allViews()
              : views == 1 || current.writesLayer() ? target.allLayers() : target.layer(view);
      for (int viewport = 0; viewport < viewports; viewport++) {
        drawOnce(program, program.pipeline(into.format(), view, viewport), into, firstTask);
      }
    }
  }

  private void drawOnce(Program program, long handle, Framebuffer into, int firstTask) {
    Batch batch = timeline.next();
    VkCommandBuffer commands = batch.commands();
    PipelineLayout layout = program.layout();
    Bindings bindings = state.bindings();
    VulkanBuffer indices = state.indices(call);
    if (firstTask != 0) {
      directFirstTask.set(batch, firstTask);
      state.setFirstTasks(directFirstTask);
    }
    if (framebuffer != into) {
      timeline.endRenderPass();
    }
    measurements.beforeDraw(commands, call.isMesh());
    if (!timeline.inRenderPass() || !state.hasResourcesOf(program)) {
      layout.prepareTextures(commands, bindings);
    }
    // Outside a render pass a barrier is cheap, and it may spare a later draw the interruption.
    if (layout.conflicts(hazards, bindings)
        || call.conflicts(hazards)
        || hazards.mustWaitToRead(indices)
        || (!timeline.inRenderPass() && hazards.hasPendingWrites())) {
      timeline.endRenderPass();
      hazards.barrier(commands);
    }
    if (!timeline.inRenderPass()) {
      target.beginRenderPass(commands, into, pendingClear);
      pendingClear = null;
      framebuffer = into;
      // A new command buffer, a dispatch's push constants and multiview each undo what was bound.
      state.forget();
    }
    state.record(batch, program, handle, call);
    layout.noteAccesses(hazards, bindings);
    call.noteAccesses(hazards);
    hazards.noteRead(indices, VK_PIPELINE_STAGE_VERTEX_INPUT_BIT);
  }

  @Override
  public void end() {
    if (pendingClear != null) {
      target.beginRenderPass(
          timeline.nextOutsideRenderPass().commands(), target.allLayers(), pendingClear);
    }
    target.endPass();
    timeline.submit();
  }
}
