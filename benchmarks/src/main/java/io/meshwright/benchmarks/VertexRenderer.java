package io.meshwright.benchmarks;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.system.MemoryUtil.memIntBuffer;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_HOST_READ_BIT;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_INDEX_BUFFER_BIT;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_VERTEX_BUFFER_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_COLOR_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_DEPTH_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_TILING_LINEAR;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_TILING_OPTIMAL;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_VIEW_TYPE_2D;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_BIND_POINT_GRAPHICS;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_HOST_BIT;
import static org.lwjgl.vulkan.VK10.VK_SUBPASS_CONTENTS_INLINE;
import static org.lwjgl.vulkan.VK10.vkAllocateCommandBuffers;
import static org.lwjgl.vulkan.VK10.vkBeginCommandBuffer;
import static org.lwjgl.vulkan.VK10.vkCmdBeginRenderPass;
import static org.lwjgl.vulkan.VK10.vkCmdBindIndexBuffer;
import static org.lwjgl.vulkan.VK10.vkCmdBindPipeline;
import static org.lwjgl.vulkan.VK10.vkCmdBindVertexBuffers;
import static org.lwjgl.vulkan.VK10.vkCmdDrawIndexed;
import static org.lwjgl.vulkan.VK10.vkCmdEndRenderPass;
import static org.lwjgl.vulkan.VK10.vkCmdPipelineBarrier;
import static org.lwjgl.vulkan.VK10.vkCmdPushConstants;
import static org.lwjgl.vulkan.VK10.vkCreateCommandPool;
import static org.lwjgl.vulkan.VK10.vkCreateFramebuffer;
import static org.lwjgl.vulkan.VK10.vkCreateImageView;
import static org.lwjgl.vulkan.VK10.vkEndCommandBuffer;
import static org.lwjgl.vulkan.VK10.vkGetImageSubresourceLayout;
import static org.lwjgl.vulkan.VK10.vkQueueSubmit;
import static org.lwjgl.vulkan.VK10.vkQueueWaitIdle;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import org.lwjgl.BufferUtils;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkClearValue;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkCommandBufferAllocateInfo;
import org.lwjgl.vulkan.VkCommandBufferBeginInfo;
import org.lwjgl.vulkan.VkCommandPoolCreateInfo;
import org.lwjgl.vulkan.VkFramebufferCreateInfo;
import org.lwjgl.vulkan.VkImageSubresource;
import org.lwjgl.vulkan.VkImageViewCreateInfo;
import org.lwjgl.vulkan.VkMemoryBarrier;
import org.lwjgl.vulkan.VkRenderPassBeginInfo;
import org.lwjgl.vulkan.VkSubmitInfo;
import org.lwjgl.vulkan.VkSubresourceLayout;

/**
 * The peer: one indexed, instanced draw on lavapipe's vertex pipeline. It takes every shortcut that
 * the driver allows. The commands are recorded once, accesses are not bounds-checked, and the
 * picture is read straight from a linear image into an array that is kept.
 */
final class VertexRenderer implements Renderer {
  private final Lavapipe vk;
  private final int width;
  private final int height;
  private final VkCommandBuffer commands;
  private final IntBuffer image;
  private final int rowPitch;
  private final int[] argb;

  /** Draws on {@code vk}, which the caller closes. */
  VertexRenderer(Lavapipe vk, Scene scene) {
    this.vk = vk;
    width = scene.width();
    height = scene.height();
    argb = new int[width * height];
    Lavapipe.Mapped color =
        vk.image(
            VertexPipeline.COLOR_FORMAT,
            VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
            VK_IMAGE_TILING_LINEAR,
            width,
            height);
    try (MemoryStack stack = stackPush()) {
      var rows = VkSubresourceLayout.calloc(stack);
      vkGetImageSubresourceLayout(
          vk.device(),
          color.handle(),
          VkImageSubresource.calloc(stack).aspectMask(VK_IMAGE_ASPECT_COLOR_BIT),
          rows);
      image = memIntBuffer(color.address() + rows.offset(), (int) (rows.size() / Integer.BYTES));
      rowPitch = (int) (rows.rowPitch() / Integer.BYTES);
      commands = allocateCommands(vk, stack);
      record(scene, color.handle(), stack);
    }
  }

  private static VkCommandBuffer allocateCommands(Lavapipe vk, MemoryStack stack) {
    var pool = VkCommandPoolCreateInfo.calloc(stack).sType$Default();
    var info =
        VkCommandBufferAllocateInfo.calloc(stack)
            .sType$Default()
            .commandPool(
                vk.create(
                    VK10::vkDestroyCommandPool,
                    out -> vkCreateCommandPool(vk.device(), pool, null, out)))
            .commandBufferCount(1);
    PointerBuffer out = stack.mallocPointer(1);
    Lavapipe.check(vkAllocateCommandBuffers(vk.device(), info, out));
    return new VkCommandBuffer(out.get(0), vk.device());
  }

  private void record(Scene scene, long color, MemoryStack stack) {
    VertexPipeline pipeline = VertexPipeline.create(vk, width, height);
    IndexedMesh mesh = IndexedMesh.of(scene.model());
    ByteBuffer offsets =
        BufferUtils.createByteBuffer(VertexPipeline.VEC3_BYTES * scene.offsets().size());
    scene.offsets().forEach(offset -> IndexedMesh.put(offsets, offset));
    ByteBuffer push = stack.malloc(VertexPipeline.PUSH_BYTES);
    for (float value : scene.camera().toArray()) {
      push.putFloat(value);
    }
    IndexedMesh.put(push, Scene.LIGHT);

    var clear = VkClearValue.calloc(2, stack);
    clear.get(1).depthStencil().depth(1);
    var begin =
        VkRenderPassBeginInfo.calloc(stack)
            .sType$Default()
            .renderPass(pipeline.renderPass())
            .framebuffer(framebuffer(pipeline.renderPass(), color, stack))
            .clearValueCount(2)
            .pClearValues(clear);
    begin.renderArea().extent().set(width, height);
    var toHost =
        VkMemoryBarrier.calloc(1, stack)
            .sType$Default()
            .srcAccessMask(VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT)
            .dstAccessMask(VK_ACCESS_HOST_READ_BIT);

    Lavapipe.check(
        vkBeginCommandBuffer(commands, VkCommandBufferBeginInfo.calloc(stack).sType$Default()));
    vkCmdBeginRenderPass(commands, begin, VK_SUBPASS_CONTENTS_INLINE);
    vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline.handle());
    vkCmdPushConstants(commands, pipeline.layout(), VertexPipeline.PUSH_STAGES, 0, push.flip());
    vkCmdBindVertexBuffers(
        commands,
        0,
        stack.longs(
            vk.buffer(VK_BUFFER_USAGE_VERTEX_BUFFER_BIT, mesh.vertices()),
            vk.buffer(VK_BUFFER_USAGE_VERTEX_BUFFER_BIT, offsets.flip())),
        stack.longs(0, 0));
    vkCmdBindIndexBuffer(
        commands, vk.buffer(VK_BUFFER_USAGE_INDEX_BUFFER_BIT, mesh.indices()), 0, mesh.indexType());
    vkCmdDrawIndexed(commands, mesh.indexCount(), scene.offsets().size(), 0, 0, 0);
    vkCmdEndRenderPass(commands);
    vkCmdPipelineBarrier(
        commands,
        VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT,
        VK_PIPELINE_STAGE_HOST_BIT,
        0,
        toHost,
        null,
        null);
    Lavapipe.check(vkEndCommandBuffer(commands));
  }

  private long framebuffer(long renderPass, long color, MemoryStack stack) {
    int depthFormat = VertexPipeline.DEPTH_FORMAT;
    long depth =
        vk.image(
                depthFormat,
                VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT,
                VK_IMAGE_TILING_OPTIMAL,
                width,
                height)
            .handle();
    var info =
        VkFramebufferCreateInfo.calloc(stack)
            .sType$Default()
            .renderPass(renderPass)
            .pAttachments(
                stack.longs(
                    view(color, VertexPipeline.COLOR_FORMAT, VK_IMAGE_ASPECT_COLOR_BIT, stack),
                    view(depth, depthFormat, VK_IMAGE_ASPECT_DEPTH_BIT, stack)))
            .width(width)
            .height(height)
            .layers(1);
    return vk.create(
        VK10::vkDestroyFramebuffer, out -> vkCreateFramebuffer(vk.device(), info, null, out));
  }

  private long view(long of, int format, int aspect, MemoryStack stack) {
    var info =
        VkImageViewCreateInfo.calloc(stack)
            .sType$Default()
            .image(of)
            .viewType(VK_IMAGE_VIEW_TYPE_2D)
            .format(format);
    info.subresourceRange().set(aspect, 0, 1, 0, 1);
    return vk.create(
        VK10::vkDestroyImageView, out -> vkCreateImageView(vk.device(), info, null, out));
  }

  @Override
  public String name() {
    return "Vertex pipeline on " + vk.name();
  }

  @Override
  public void frame() {
    try (MemoryStack stack = stackPush()) {
      var submit =
          VkSubmitInfo.calloc(stack).sType$Default().pCommandBuffers(stack.pointers(commands));
      Lavapipe.check(vkQueueSubmit(vk.queue(), submit, VK_NULL_HANDLE));
    }
    Lavapipe.check(vkQueueWaitIdle(vk.queue()));
    for (int y = 0; y < height; y++) {
      image.get(y * rowPitch, argb, y * width, width);
    }
  }

  @Override
  public int[] picture() {
    return argb;
  }
}
