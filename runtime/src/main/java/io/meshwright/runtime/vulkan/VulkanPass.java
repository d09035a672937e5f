package io.meshwright.runtime.vulkan;

import static java.util.Objects.requireNonNull;
import static org.lwjgl.vulkan.EXTMeshShader.vkCmdDrawMeshTasksEXT;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_BIND_POINT_GRAPHICS;
import static org.lwjgl.vulkan.VK10.vkCmdBindPipeline;

import io.meshwright.compiler.reflection.Stage;
import io.meshwright.runtime.Viewport;
import io.meshwright.runtime.driver.ClearValues;
import io.meshwright.runtime.driver.DriverPass;
import io.meshwright.runtime.driver.DriverPipeline;
import io.meshwright.runtime.driver.StageBindings;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lwjgl.vulkan.VkCommandBuffer;

/**
 * Records the draws of one pass. Vulkan allows neither a copy nor a barrier between shader stages
 * inside a render pass, so a pass is one or more of those: each begins when a draw needs it.
 */
final class VulkanPass implements DriverPass {
  private final Timeline timeline;
  private final Hazards hazards;
  private final VulkanTarget target;
  private final Viewports viewports;
  private final Bindings bindings = new Bindings();
  private @Nullable ClearValues pendingClear;
  private @Nullable VulkanPipeline pipeline;

  // What the command buffer of batch boundSerial already has.
  private long boundSerial;
  private long boundPipeline;
  private boolean resourcesBound;
  private int boundViewports;

  VulkanPass(Context context, VulkanTarget target, ClearValues clear) {
    this.timeline = context.timeline();
    this.hazards = context.hazards();
    this.target = target;
    this.pendingClear = clear;
    viewports = context.viewports();
    viewports.set(List.of(new Viewport(0, 0, target.shape().width(), target.shape().height())));
  }

  @Override
  public void bind(
      DriverPipeline newPipeline,
      @Nullable StageBindings task,
      StageBindings mesh,
      StageBindings fragment) {
    pipeline = (VulkanPipeline) newPipeline;
    bindings.set(Stage.TASK, task);
    bindings.set(Stage.MESH, mesh);
    bindings.set(Stage.FRAGMENT, fragment);
    resourcesBound = false;
  }

  @Override
  public void setViewports(List<Viewport> newViewports) {
    viewports.set(newViewports);
    boundViewports = 0;
  }

  @Override
  public void drawMeshTasks(int x, int y, int z) {
    vkCmdDrawMeshTasksEXT(prepareDraw(), x, y, z);
  }

  /** Records all that a draw needs before it. */
  private VkCommandBuffer prepareDraw() {
    VulkanPipeline current = requireNonNull(pipeline, "pipeline");

    Batch batch = timeline.next();
    VkCommandBuffer commands = batch.commands();
    if (!resourcesBound) {
      current.layout().prepareTextures(commands, bindings);
    }
    // Outside a render pass a barrier is cheap, and it may spare a later draw the interruption.
    if (current.layout().conflicts(hazards, bindings)
        || (!timeline.inRenderPass() && hazards.hasPendingWrites())) {
      timeline.endRenderPass();
      hazards.barrier(commands);
    }
    if (!timeline.inRenderPass()) {
      target.beginRenderPass(commands, pendingClear);
      pendingClear = null;
    }
    if (boundSerial != batch.serial()) {
      boundSerial = batch.serial();
      boundPipeline = VK_NULL_HANDLE;
      boundViewports = 0;
      resourcesBound = false;
    }
    if (boundPipeline != current.handle()) {
      boundPipeline = current.handle();
      vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, boundPipeline);
    }
    if (boundViewports < current.viewports()) {
      boundViewports = current.viewports();
      viewports.record(commands, boundViewports);
    }
    if (!resourcesBound) {
      current.layout().bind(batch, bindings);
      resourcesBound = true;
    }
    current.layout().noteAccesses(hazards, bindings);
    return commands;
  }

  @Override
  public void end() {
    if (pendingClear != null) {
      target.beginRenderPass(timeline.nextOutsideRenderPass().commands(), pendingClear);
    }
    target.prepareTextures();
    timeline.submit();
  }
}
