package io.meshwright.benchmarks;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.system.MemoryUtil.memIntBuffer;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_HOST_READ_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_TRANSFER_READ_BIT;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_INDEX_BUFFER_BIT;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_TRANSFER_DST_BIT;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_VERTEX_BUFFER_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_COLOR_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_DEPTH_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_GENERAL;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_TILING_LINEAR;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_TILING_OPTIMAL;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSFER_SRC_BIT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_BIND_POINT_GRAPHICS;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_HOST_BIT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_TRANSFER_BIT;
import static org.lwjgl.vulkan.VK10.VK_SUBPASS_CONTENTS_INLINE;
import static org.lwjgl.vulkan.VK10.vkCmdBeginRenderPass;
import static org.lwjgl.vulkan.VK10.vkCmdBindDescriptorSets;
import static org.lwjgl.vulkan.VK10.vkCmdBindIndexBuffer;
import static org.lwjgl.vulkan.VK10.vkCmdBindPipeline;
import static org.lwjgl.vulkan.VK10.vkCmdBindVertexBuffers;
import static org.lwjgl.vulkan.VK10.vkCmdCopyImageToBuffer;
import static org.lwjgl.vulkan.VK10.vkCmdDraw;
import static org.lwjgl.vulkan.VK10.vkCmdDrawIndexed;
import static org.lwjgl.vulkan.VK10.vkCmdEndRenderPass;
import static org.lwjgl.vulkan.VK10.vkCmdPushConstants;
import static org.lwjgl.vulkan.VK10.vkCreateFramebuffer;
import static org.lwjgl.vulkan.VK10.vkEndCommandBuffer;
import static org.lwjgl.vulkan.VK10.vkGetImageSubresourceLayout;

import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import org.lwjgl.BufferUtils;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkBufferImageCopy;
import org.lwjgl.vulkan.VkClearValue;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkFramebufferCreateInfo;
import org.lwjgl.vulkan.VkImageSubresource;
import org.lwjgl.vulkan.VkRenderPassBeginInfo;
import org.lwjgl.vulkan.VkSubresourceLayout;

/**
 * One draw on a peer's vertex pipeline. It takes every shortcut that the driver allows. The
 * commands are recorded once, accesses are not bounds-checked, and the picture is read into an
 * array that is kept, straight from a linear image if the driver can draw to one.
 */
final class VertexRenderer implements Renderer {
  private final Peer vk;
  private final int width;
  private final int height;
  private final VkCommandBuffer commands;
  private final IntBuffer pixels;
  private final int rowPitch;
  private final int[] argb;

  /** Draws on {@code vk}, which the caller closes. */
  VertexRenderer(Peer vk, Scene scene) {
    this.vk = vk;
    width = scene.width();
    height = scene.height();
    argb = new int[width * height];
    boolean linear = vk.drawsToLinear(VertexPipeline.COLOR_FORMAT);
    Peer.Mapped color =
        vk.image(
            VertexPipeline.COLOR_FORMAT,
            VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT,
            linear ? VK_IMAGE_TILING_LINEAR : VK_IMAGE_TILING_OPTIMAL,
            width,
            height,
            1);
    commands = vk.beginCommands();
    try (MemoryStack stack = stackPush()) {
      record(scene.vertexDraw(), color.handle(), stack);
      if (linear) {
        var rows = VkSubresourceLayout.calloc(stack);
        vkGetImageSubresourceLayout(
            vk.device(),
            color.handle(),
            VkImageSubresource.calloc(stack).aspectMask(VK_IMAGE_ASPECT_COLOR_BIT),
            rows);
        pixels = memIntBuffer(color.address() + rows.offset(), (int) (rows.size() / Integer.BYTES));
        rowPitch = (int) (rows.rowPitch() / Integer.BYTES);
      } else {
        pixels = copyOut(color.handle(), stack);
        rowPitch = width;
      }
    }
    Peer.barrier(commands, VK_PIPELINE_STAGE_HOST_BIT, VK_ACCESS_HOST_READ_BIT);
    Peer.check(vkEndCommandBuffer(commands));
  }

  private IntBuffer copyOut(long image, MemoryStack stack) {
    Peer.Mapped buffer =
        vk.buffer(
            VK_BUFFER_USAGE_TRANSFER_DST_BIT, ByteBuffer.allocate(argb.length * Integer.BYTES));
    var region = VkBufferImageCopy.calloc(1, stack);
    region.imageSubresource().set(VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1);
    region.imageExtent().set(width, height, 1);
    Peer.barrier(commands, VK_PIPELINE_STAGE_TRANSFER_BIT, VK_ACCESS_TRANSFER_READ_BIT);
    vkCmdCopyImageToBuffer(commands, image, VK_IMAGE_LAYOUT_GENERAL, buffer.handle(), region);
    return memIntBuffer(buffer.address(), argb.length);
  }

  private void record(VertexDraw draw, long color, MemoryStack stack) {
    PeerTexture texture = draw.texture() == null ? null : PeerTexture.create(vk, draw.texture());
    VertexPipeline pipeline = VertexPipeline.create(vk, draw, texture, width, height);
    IndexedMesh mesh = draw.mesh();
    FloatBuffer push = stack.mallocFloat(draw.push().size());
    draw.push().forEach(push::put);
    var clear = VkClearValue.calloc(2, stack);
    clear.get(1).depthStencil().depth(1);
    var begin =
        VkRenderPassBeginInfo.calloc(stack)
            .sType$Default()
            .renderPass(pipeline.renderPass())
            .framebuffer(framebuffer(pipeline.renderPass(), color, mesh != null, stack))
            .clearValueCount(2)
            .pClearValues(clear);
    begin.renderArea().extent().set(width, height);

    vkCmdBeginRenderPass(commands, begin, VK_SUBPASS_CONTENTS_INLINE);
    vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline.handle());
    vkCmdPushConstants(commands, pipeline.layout(), VertexPipeline.PUSH_STAGES, 0, push.flip());
    if (texture != null) {
      vkCmdBindDescriptorSets(
          commands,
          VK_PIPELINE_BIND_POINT_GRAPHICS,
          pipeline.layout(),
          0,
          stack.longs(texture.set()),
          null);
    }
    if (mesh == null) {
      vkCmdDraw(commands, draw.vertexCount(), 1, 0, 0);
    } else {
      ByteBuffer offsets =
          BufferUtils.createByteBuffer(VertexPipeline.VEC3_BYTES * draw.offsets().size());
      draw.offsets().forEach(offset -> IndexedMesh.put(offsets, offset));
      vkCmdBindVertexBuffers(
          commands,
          0,
          stack.longs(
              vk.buffer(VK_BUFFER_USAGE_VERTEX_BUFFER_BIT, mesh.vertices()).handle(),
              vk.buffer(VK_BUFFER_USAGE_VERTEX_BUFFER_BIT, offsets.flip()).handle()),
          stack.longs(0, 0));
      vkCmdBindIndexBuffer(
          commands,
          vk.buffer(VK_BUFFER_USAGE_INDEX_BUFFER_BIT, mesh.indices()).handle(),
          0,
          mesh.indexType());
      vkCmdDrawIndexed(commands, draw.vertexCount(), draw.offsets().size(), 0, 0, 0);
    }
    vkCmdEndRenderPass(commands);
  }

  private long framebuffer(long renderPass, long color, boolean hasDepth, MemoryStack stack) {
    LongBuffer views = stack.mallocLong(2);
    views.put(vk.view(color, VertexPipeline.COLOR_FORMAT, VK_IMAGE_ASPECT_COLOR_BIT));
    if (hasDepth) {
      int format = VertexPipeline.DEPTH_FORMAT;
      Peer.Mapped depth =
          vk.image(
              format,
              VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT,
              VK_IMAGE_TILING_OPTIMAL,
              width,
              height,
              1);
      views.put(vk.view(depth.handle(), format, VK_IMAGE_ASPECT_DEPTH_BIT));
    }
    var info =
        VkFramebufferCreateInfo.calloc(stack)
            .sType$Default()
            .renderPass(renderPass)
            .pAttachments(views.flip())
            .width(width)
            .height(height)
            .layers(1);
    return vk.create(
        VK10::vkDestroyFramebuffer, out -> vkCreateFramebuffer(vk.device(), info, null, out));
  }

  @Override
  public String name() {
    return "Vertex pipeline on " + vk.name();
  }

  @Override
  public void frame() {
    vk.run(commands);
    for (int y = 0; y < height; y++) {
      pixels.get(y * rowPitch, argb, y * width, width);
    }
  }

  @Override
  public int[] picture() {
    return argb;
  }
}
