package io.meshwright.it;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_READ_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT;
import static org.lwjgl.vulkan.VK10.VK_ATTACHMENT_LOAD_OP_CLEAR;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_TRANSFER_DST_BIT;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_D16_UNORM;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R8G8B8A8_UNORM;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_GENERAL;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_EARLY_FRAGMENT_TESTS_BIT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_LATE_FRAGMENT_TESTS_BIT;
import static org.lwjgl.vulkan.VK10.VK_SUBPASS_CONTENTS_INLINE;
import static org.lwjgl.vulkan.VK10.vkCmdBeginRenderPass;
import static org.lwjgl.vulkan.VK10.vkCmdCopyImageToBuffer;
import static org.lwjgl.vulkan.VK10.vkCmdEndRenderPass;
import static org.lwjgl.vulkan.VK10.vkCmdNextSubpass;
import static org.lwjgl.vulkan.VK10.vkCreateFramebuffer;
import static org.lwjgl.vulkan.VK10.vkCreateRenderPass;
import static org.lwjgl.vulkan.VK13.vkCmdBeginRendering;
import static org.lwjgl.vulkan.VK13.vkCmdEndRendering;

import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkAttachmentDescription;
import org.lwjgl.vulkan.VkAttachmentReference;
import org.lwjgl.vulkan.VkClearValue;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkFramebufferCreateInfo;
import org.lwjgl.vulkan.VkRenderPassBeginInfo;
import org.lwjgl.vulkan.VkRenderPassCreateInfo;
import org.lwjgl.vulkan.VkRenderingAttachmentInfo;
import org.lwjgl.vulkan.VkRenderingInfo;
import org.lwjgl.vulkan.VkSubpassDependency;
import org.lwjgl.vulkan.VkSubpassDescription;

/**
 * An engine's square colour and depth attachments, in LWJGL alone. The outside project {@code
 * embedding} compiles this file too.
 */
final class EngineCanvas {
  static final int SIZE = 4;
  static final int COLOR = VK_FORMAT_R8G8B8A8_UNORM;
  static final int DEPTH = VK_FORMAT_D16_UNORM;

  /** The render pass lays down depth in subpass 0, and has its colour only in this one. */
  static final int SUBPASS = 1;

  final long renderPass;
  private final Engine engine;
  private final Engine.Image color;
  private final Engine.Image depth;
  private final Engine.Buffer pixels;
  private final long framebuffer;

  EngineCanvas(Engine engine, int layers) {
    this.engine = engine;
    color = engine.image(COLOR, SIZE, layers, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT);
    depth = engine.image(DEPTH, SIZE, layers, VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT);
    pixels = engine.buffer(4 * SIZE * SIZE * layers, VK_BUFFER_USAGE_TRANSFER_DST_BIT);
    try (MemoryStack stack = stackPush()) {
      renderPass = createRenderPass(stack);
      var info =
          VkFramebufferCreateInfo.calloc(stack)
              .sType$Default()
              .renderPass(renderPass)
              .pAttachments(stack.longs(color.view(), depth.view()))
              .width(SIZE)
              .height(SIZE)
              .layers(1);
      framebuffer =
          engine.own(
              VK10::vkDestroyFramebuffer,
              out -> vkCreateFramebuffer(engine.device, info, null, out));
    }
  }

  private long createRenderPass(MemoryStack stack) {
    var attachments = VkAttachmentDescription.calloc(2, stack);
    var references = VkAttachmentReference.calloc(2, stack);
    for (int i = 0; i < 2; i++) {
      attachments
          .get(i)
          .format(i == 0 ? COLOR : DEPTH)
          .samples(1)
          .loadOp(VK_ATTACHMENT_LOAD_OP_CLEAR)
          .initialLayout(VK_IMAGE_LAYOUT_GENERAL)
          .finalLayout(VK_IMAGE_LAYOUT_GENERAL);
      references.get(i).set(i, VK_IMAGE_LAYOUT_GENERAL);
    }
    var subpasses = VkSubpassDescription.calloc(2, stack);
    subpasses.forEach(subpass -> subpass.pDepthStencilAttachment(references.get(1)));
    subpasses.get(SUBPASS).colorAttachmentCount(1).pColorAttachments(references.slice(0, 1));
    int tests =
        VK_PIPELINE_STAGE_EARLY_FRAGMENT_TESTS_BIT | VK_PIPELINE_STAGE_LATE_FRAGMENT_TESTS_BIT;
    int write = VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT;
    int read = VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_READ_BIT;
    var dependency = VkSubpassDependency.calloc(1, stack);
    dependency.get(0).set(0, SUBPASS, tests, tests, write, read | write, 0);
    var info =
        VkRenderPassCreateInfo.calloc(stack)
            .sType$Default()
            .pAttachments(attachments)
            .pSubpasses(subpasses)
            .pDependencies(dependency);
    return engine.own(
        VK10::vkDestroyRenderPass, out -> vkCreateRenderPass(engine.device, info, null, out));
  }

  /** Colour 0 and depth 1. */
  private static VkClearValue.Buffer clears(MemoryStack stack) {
    var clears = VkClearValue.calloc(2, stack);
    clears.get(1).depthStencil().depth(1);
    return clears;
  }

  /** Clears, and runs {@code draws} in {@link #SUBPASS}. */
  void inRenderPass(VkCommandBuffer commands, Runnable draws) {
    try (MemoryStack stack = stackPush()) {
      var info =
          VkRenderPassBeginInfo.calloc(stack)
              .sType$Default()
              .renderPass(renderPass)
              .framebuffer(framebuffer)
              .pClearValues(clears(stack));
      info.renderArea().extent().set(SIZE, SIZE);
      vkCmdBeginRenderPass(commands, info, VK_SUBPASS_CONTENTS_INLINE);
    }
    vkCmdNextSubpass(commands, VK_SUBPASS_CONTENTS_INLINE);
    draws.run();
    vkCmdEndRenderPass(commands);
  }

  /** Clears, and runs {@code draws} in dynamic rendering. */
  void inRendering(VkCommandBuffer commands, int viewMask, Runnable draws) {
    try (MemoryStack stack = stackPush()) {
      var attachments = VkRenderingAttachmentInfo.calloc(2, stack);
      for (int i = 0; i < 2; i++) {
        attachments
            .get(i)
            .sType$Default()
            .imageView((i == 0 ? color : depth).view())
            .imageLayout(VK_IMAGE_LAYOUT_GENERAL)
            .loadOp(VK_ATTACHMENT_LOAD_OP_CLEAR)
            .clearValue(clears(stack).get(i));
      }
      var info =
          VkRenderingInfo.calloc(stack)
              .sType$Default()
              .layerCount(1)
              .viewMask(viewMask)
              .pColorAttachments(attachments.slice(0, 1))
              .pDepthAttachment(attachments.get(1));
      info.renderArea().extent().set(SIZE, SIZE);
      vkCmdBeginRendering(commands, info);
    }
    draws.run();
    vkCmdEndRendering(commands);
  }

  /**
   * Runs a command buffer, and returns the rows of all layers with a space between them. A pixel is
   * one of {@code .RGYBMCW} if it is a pure colour, and {@code ?} otherwise.
   */
  String run(VkCommandBuffer commands) {
    int layout = VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL;
    Engine.transition(commands, color, VK_IMAGE_LAYOUT_GENERAL, layout);
    try (MemoryStack stack = stackPush()) {
      var region = Engine.whole(color, SIZE, stack);
      vkCmdCopyImageToBuffer(commands, color.handle(), layout, pixels.handle(), region);
    }
    Engine.transition(commands, color, layout, VK_IMAGE_LAYOUT_GENERAL);
    engine.run(commands);
    StringBuilder picture = new StringBuilder();
    for (int i = 0; i < SIZE * SIZE * color.layers(); i++) {
      int rgb = pixels.bytes().getInt(4 * i) & 0xffffff;
      int bits = (rgb & 1) | (rgb >> 7 & 2) | (rgb >> 14 & 4);
      picture.append(i > 0 && i % SIZE == 0 ? " " : "");
      picture.append(rgb == (rgb & 0x010101) * 0xff ? ".RGYBMCW".charAt(bits) : '?');
    }
    return picture.toString();
  }
}
