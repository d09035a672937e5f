package io.meshwright.runtime.embed;

import static java.util.Objects.requireNonNull;

import io.meshwright.runtime.RenderPass;
import io.meshwright.runtime.vulkan.EngineFrames;
import java.util.function.Consumer;

/**
 * Records into any number of the engine's command buffers, and holds the uniforms and descriptor
 * sets of those commands until it is {@linkplain #release released}. Until then the command buffers
 * may be submitted, more than once too, and an object of Meshwright's that is closed is not freed.
 *
 * <p>Within one call of {@link #render} or {@link #compute}, each command sees what earlier ones
 * wrote. Between calls, and between these commands and its own, the engine places the barriers.
 * From a call until its command buffer is submitted, the host must not read, write or render into
 * what the commands use.
 *
 * <p>A call assumes no state, and restores none: it leaves its pipeline, descriptor sets, push
 * constants, index buffer, viewports and scissors bound, and other dynamic state undefined. Its
 * callback may create things, but may not read, write or close anything of the device, or record
 * into the same command buffer by other means. If the callback throws, the commands until then stay
 * recorded, and the exception passes on.
 */
public final class Frame {
  private final Embedding embedding;
  private final EngineFrames.Memory memory;
  private boolean released;

  Frame(Embedding embedding, EngineFrames.Memory memory) {
    this.embedding = embedding;
    this.memory = memory;
  }

  /**
   * Records draws, and only draws and their state. A draw that would need a barrier or a dispatch
   * throws {@link DeviceException} and records nothing.
   *
   * @param commandBuffer a {@code VkCommandBuffer} that is recording inside {@code pass}, or a
   *     secondary one that continues it
   * @param width of the framebuffer. The first viewport covers it; with a smaller render area, set
   *     viewports or scissors that lie within that
   * @param height of the framebuffer
   * @throws IllegalStateException if the frame is released, or inside another recording or a
   *     measurement
   */
  public void render(
      long commandBuffer, EnginePass pass, int width, int height, Consumer<RenderPass> draws) {
    requireNonNull(pass, "pass");
    requireNonNull(draws, "draws");
    requireRecordable(commandBuffer);
    embedding.access.render(
        width,
        height,
        pass.format.colors().size(),
        pass.format.views(),
        () -> embedding.guest.beginPass(memory, commandBuffer, pass.format, width, height),
        draws);
  }

  /**
   * Records the dispatches that the callback makes with the device's compute pipelines, and the
   * barriers between them.
   *
   * @param commandBuffer a {@code VkCommandBuffer} that is recording outside any render pass
   * @throws IllegalStateException as {@link #render} does
   */
  public void compute(long commandBuffer, Runnable dispatches) {
    requireNonNull(dispatches, "dispatches");
    requireRecordable(commandBuffer);
    embedding.access.compute(() -> memory.compute(commandBuffer, dispatches));
  }

  private void requireRecordable(long commandBuffer) {
    Arguments.handle("commandBuffer", commandBuffer);
    if (released) {
      throw new IllegalStateException(
          "This frame has been released. Record with a new one from Embedding.beginFrame.");
    }
  }

  /**
   * Says that the frame's command buffers have finished or will never run, so that its memory can
   * serve another. It does not wait: call it after the frame's fence. Frames may be released in any
   * order. Releasing twice, or once the embedding is closed, does nothing.
   *
   * @throws IllegalStateException inside a recording
   */
  public void release() {
    if (!released && !embedding.access.isClosed()) {
      embedding.access.requireIdle("Frame.release");
      released = true;
      memory.release();
    }
  }
}
