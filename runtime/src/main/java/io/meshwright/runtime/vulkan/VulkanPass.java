package io.meshwright.runtime.vulkan;

import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_VERTEX_INPUT_BIT;

import io.meshwright.runtime.driver.ClearValues;
import io.meshwright.runtime.driver.CommandKind;
import io.meshwright.runtime.driver.DriverLimits;
import org.jspecify.annotations.Nullable;
import org.lwjgl.vulkan.VkCommandBuffer;

/**
 * Turns the draws of one pass into those that the device has, with the barriers between them.
 * Vulkan allows no copy, dispatch or barrier between shader stages inside a render pass, so a pass
 * is one or more of those: each begins when a draw needs it.
 */
final class VulkanPass extends BasePass {
  private final Timeline timeline;
  private final Hazards hazards;
  private final CommandConverter converter;
  private final Measurements measurements;
  private final VulkanTarget target;

  private @Nullable ClearValues pendingClear;

  /** That of the last render pass that was begun. */
  private @Nullable Framebuffer framebuffer;

  VulkanPass(
      Context context,
      CommandConverter converter,
      Measurements measurements,
      VulkanTarget target,
      ClearValues clear) {
    super(context, target.shape().width(), target.shape().height());
    this.timeline = context.timeline();
    this.hazards = context.hazards();
    this.converter = converter;
    this.measurements = measurements;
    this.target = target;
    pendingClear = clear.keepColor() && clear.keepDepth() ? null : clear;
  }

  @Override
  void convert(
      Conversion reason,
      CommandKind kind,
      VulkanBuffer source,
      int offset,
      int drawCount,
      int stride,
      @Nullable VulkanBuffer counter,
      int countOffset) {
    CommandKind taken = takenAs(kind);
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
        counter != null && deviceCounts() ? converted : null,
        CommandConverter.COUNT_OFFSET);
    if (needsFirstTasks(kind)) {
      state.setFirstTasks(converter.firstTasks());
    }
  }

  /**
   * Lavapipe 25.0 goes on limiting later indirect mesh draws by the last count that it was given.
   */
  @Override
  boolean deviceCounts() {
    return super.deviceCounts() && !(gpu.mesh() == MeshApi.EXT && gpu.isLavapipe());
  }

  @Override
  void drawEachView(Program program, int firstTask) {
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
    setFirstTask(batch, firstTask);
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
