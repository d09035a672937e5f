package io.meshwright.runtime.vulkan;

import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_VERTEX_INPUT_BIT;

import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.driver.CommandKind;
import org.jspecify.annotations.Nullable;

/**
 * Draws inside an engine's render pass. It cannot leave that pass, so it refuses whatever would
 * need a barrier or a dispatch.
 */
final class GuestPass extends BasePass {
  private final Timeline timeline;
  private final EngineFrames.Memory frame;
  private final Hazards hazards;
  private final PassFormat format;

  GuestPass(Context context, EngineFrames.Memory frame, PassFormat format, int width, int height) {
    super(context, width, height);
    this.timeline = context.timeline();
    this.frame = frame;
    this.hazards = frame.hazards();
    this.format = format;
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
    String why =
        switch (reason) {
          case FORM ->
              gpu.mesh() == MeshApi.NV
                  ? "they are of EXT's form, and the device has VK_NV_mesh_shader. Use drawMeshTasksIndirectNV"
                  : "they are of NV's form, and the device has VK_EXT_mesh_shader. Use drawMeshTasksIndirect";
          case COUNT ->
              "their count is in a buffer. Enable drawIndirectCount and multiDrawIndirect";
          case WRITTEN ->
              "these shaders may write to them or to their count. Keep those in another storage";
        };
    throw new DeviceException(
        "An indirect draw of %s cannot go into an engine's render pass, where no dispatch can convert its commands: %s."
            .formatted(pipeline().plain().names(), why));
  }

  @Override
  void drawEachView(Program program, int firstTask) {
    PipelineLayout layout = program.layout();
    Bindings bindings = state.bindings();
    VulkanBuffer indices = state.indices(call);
    if (format.viewMask() != 0) {
      requireMultiview(program);
    }
    setFirstTask(frame, firstTask);
    requireNoBarrier(program, indices);
    if (!state.hasResourcesOf(program) && !layout.texturesAreReady(bindings)) {
      layout.prepareTextures(timeline.nextOutsideRenderPass().commands(), bindings);
    }

    int viewports = pipeline().repeatsForViewports() ? state.viewportCount() : 1;
    for (int viewport = 0; viewport < viewports; viewport++) {
      state.record(frame, program, program.pipeline(format, 0, viewport), call);
    }
    layout.noteAccesses(hazards, bindings);
    call.noteAccesses(hazards);
    hazards.noteRead(indices, VK_PIPELINE_STAGE_VERTEX_INPUT_BIT);
  }

  private void requireMultiview(Program program) {
    String why;
    if (pipeline().writesLayer()) {
      why = "it writes a @Layer. Take that out";
    } else if (call.isMesh() && !gpu.has(Capability.MESH_MULTIVIEW)) {
      why = "multiviewMeshShader is not enabled. Enable it";
    } else if (format.views() > pipeline().maxViews()) {
      why = "the device gives it at most " + pipeline().maxViews() + " views. Use fewer";
    } else {
      return;
    }
    throw new DeviceException(
        "The pipeline of %s cannot draw into an engine's pass with the view mask 0x%x: %s, or begin a pass for each view."
            .formatted(program.names(), format.viewMask(), why));
  }

  private void requireNoBarrier(Program program, @Nullable VulkanBuffer indices) {
    String shared = program.layout().firstConflict(hazards, state.bindings());
    if (shared == null && (call.conflicts(hazards) || hazards.mustWaitToRead(indices))) {
      shared = "the storage of its commands, count or indices";
    }
    if (shared != null) {
      throw new DeviceException(
          ("A draw of %s shares %s with an earlier draw, and one of them writes it. That takes a"
                  + " barrier, which cannot go into an engine's render pass. Give each draw its own"
                  + " Frame.render, and put a barrier between them if their order matters.")
              .formatted(program.names(), shared));
    }
  }

  @Override
  public void end() {
    frame.stop();
  }
}
