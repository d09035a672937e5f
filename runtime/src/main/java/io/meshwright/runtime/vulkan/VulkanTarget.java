package io.meshwright.runtime.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_SUBPASS_CONTENTS_INLINE;
import static org.lwjgl.vulkan.VK10.vkCmdBeginRenderPass;
import static org.lwjgl.vulkan.VK10.vkCmdSetScissor;
import static org.lwjgl.vulkan.VK10.vkCmdSetViewport;
import static org.lwjgl.vulkan.VK10.vkCreateFramebuffer;

import io.meshwright.runtime.driver.ClearValues;
import io.meshwright.runtime.driver.DriverTarget;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkClearValue;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkFramebufferCreateInfo;
import org.lwjgl.vulkan.VkRect2D;
import org.lwjgl.vulkan.VkRenderPassBeginInfo;
import org.lwjgl.vulkan.VkViewport;

/** A colour and a depth image, and the framebuffer that joins them. */
final class VulkanTarget implements DriverTarget {
  private static final ClearValues INITIAL = new ClearValues(0, 0, 0, 0, 1);

  private final Context context;
  private final Cleanup cleanup;
  private final Attachment color;
  private final Attachment depth;
  private final long bytes;

  // Kept, since a pass may begin again before every draw.
  private final VkClearValue.Buffer clearValues = VkClearValue.create(2);
  private final VkRenderPassBeginInfo begin = VkRenderPassBeginInfo.create();
  private final VkViewport.Buffer viewport = VkViewport.create(1);
  private final VkRect2D.Buffer scissor = VkRect2D.create(1);

  VulkanTarget(Context context, int width, int height, Cleanup cleanup) {
    this.context = context;
    this.cleanup = cleanup;
    bytes = 8L * width * height;
    color = new Attachment(context, Attachment.Kind.COLOR, width, height, cleanup);
    depth = new Attachment(context, Attachment.Kind.DEPTH, width, height, cleanup);
    Gpu gpu = context.gpu();
    try (MemoryStack stack = stackPush()) {
      var info =
          VkFramebufferCreateInfo.calloc(stack)
              .sType$Default()
              .renderPass(context.renderPasses().clearing())
              .pAttachments(stack.longs(color.view(), depth.view()))
              .width(width)
              .height(height)
              .layers(1);
      begin.framebuffer(
          gpu.create(
              "a framebuffer",
              cleanup,
              VK10::vkDestroyFramebuffer,
              out -> vkCreateFramebuffer(gpu.device(), info, null, out)));
    }
    scissor.extent().set(width, height);
    viewport.width(width).height(height).maxDepth(1);
    begin.sType$Default().renderArea(scissor.get(0));

    beginRenderPass(context.timeline().nextOutsideRenderPass().commands(), INITIAL);
    context.timeline().endRenderPass();
  }

  /** Begins a render pass that clears the images or, given no values, keeps them. */
  void beginRenderPass(VkCommandBuffer commands, @Nullable ClearValues clear) {
    if (clear == null) {
      begin.renderPass(context.renderPasses().resuming()).pClearValues(null).clearValueCount(0);
    } else {
      clearValues
          .get(0)
          .color()
          .float32(0, clear.red())
          .float32(1, clear.green())
          .float32(2, clear.blue())
          .float32(3, clear.alpha());
      clearValues.get(1).depthStencil().depth(clear.depth());
      begin
          .renderPass(context.renderPasses().clearing())
          .pClearValues(clearValues)
          .clearValueCount(2);
    }
    vkCmdBeginRenderPass(commands, begin, VK_SUBPASS_CONTENTS_INLINE);
    context.timeline().renderPassBegun();
    vkCmdSetViewport(commands, 0, viewport);
    vkCmdSetScissor(commands, 0, scissor);
  }

  @Override
  public void readColor(int[] argb) {
    color.read(
        context.readback(),
        (rows, first, count) ->
            rows.order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().get(argb, first, count));
  }

  @Override
  public void readDepth(float[] depths) {
    depth.read(
        context.readback(), (rows, first, count) -> rows.asFloatBuffer().get(depths, first, count));
  }

  @Override
  public void close() {
    context.timeline().retire(cleanup, bytes);
  }
}
