package io.meshwright.benchmarks;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_SHADER_READ_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_TRANSFER_WRITE_BIT;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_TRANSFER_SRC_BIT;
import static org.lwjgl.vulkan.VK10.VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
import static org.lwjgl.vulkan.VK10.VK_FILTER_LINEAR;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R8G8B8A8_UNORM;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_COLOR_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_GENERAL;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_TILING_OPTIMAL;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_SAMPLED_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSFER_DST_BIT;
import static org.lwjgl.vulkan.VK10.VK_LOD_CLAMP_NONE;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_TRANSFER_BIT;
import static org.lwjgl.vulkan.VK10.VK_SAMPLER_MIPMAP_MODE_LINEAR;
import static org.lwjgl.vulkan.VK10.VK_SHADER_STAGE_FRAGMENT_BIT;
import static org.lwjgl.vulkan.VK10.vkAllocateDescriptorSets;
import static org.lwjgl.vulkan.VK10.vkCmdCopyBufferToImage;
import static org.lwjgl.vulkan.VK10.vkCmdPipelineBarrier;
import static org.lwjgl.vulkan.VK10.vkCreateDescriptorPool;
import static org.lwjgl.vulkan.VK10.vkCreateDescriptorSetLayout;
import static org.lwjgl.vulkan.VK10.vkCreateSampler;
import static org.lwjgl.vulkan.VK10.vkEndCommandBuffer;
import static org.lwjgl.vulkan.VK10.vkUpdateDescriptorSets;

import io.meshwright.runtime.TextureData;
import java.nio.LongBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkBufferImageCopy;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkDescriptorImageInfo;
import org.lwjgl.vulkan.VkDescriptorPoolCreateInfo;
import org.lwjgl.vulkan.VkDescriptorPoolSize;
import org.lwjgl.vulkan.VkDescriptorSetAllocateInfo;
import org.lwjgl.vulkan.VkDescriptorSetLayoutBinding;
import org.lwjgl.vulkan.VkDescriptorSetLayoutCreateInfo;
import org.lwjgl.vulkan.VkImageMemoryBarrier;
import org.lwjgl.vulkan.VkSamplerCreateInfo;
import org.lwjgl.vulkan.VkWriteDescriptorSet;

/** An RGBA8 texture on a peer, as a descriptor set and its layout. */
record PeerTexture(long layout, long set) {
  private static final int TYPE = VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;

  static PeerTexture create(Peer vk, TextureData data) {
    try (MemoryStack stack = stackPush()) {
      var binding =
          VkDescriptorSetLayoutBinding.calloc(1, stack)
              .descriptorType(TYPE)
              .descriptorCount(1)
              .stageFlags(VK_SHADER_STAGE_FRAGMENT_BIT);
      var layoutInfo =
          VkDescriptorSetLayoutCreateInfo.calloc(stack).sType$Default().pBindings(binding);
      long layout =
          vk.create(
              VK10::vkDestroyDescriptorSetLayout,
              out -> vkCreateDescriptorSetLayout(vk.device(), layoutInfo, null, out));
      var poolInfo =
          VkDescriptorPoolCreateInfo.calloc(stack)
              .sType$Default()
              .maxSets(1)
              .pPoolSizes(VkDescriptorPoolSize.calloc(1, stack).type(TYPE).descriptorCount(1));
      long pool =
          vk.create(
              VK10::vkDestroyDescriptorPool,
              out -> vkCreateDescriptorPool(vk.device(), poolInfo, null, out));
      LongBuffer set = stack.mallocLong(1);
      Peer.check(
          vkAllocateDescriptorSets(
              vk.device(),
              VkDescriptorSetAllocateInfo.calloc(stack)
                  .sType$Default()
                  .descriptorPool(pool)
                  .pSetLayouts(stack.longs(layout)),
              set));
      var samplerInfo =
          VkSamplerCreateInfo.calloc(stack)
              .sType$Default()
              .magFilter(VK_FILTER_LINEAR)
              .minFilter(VK_FILTER_LINEAR)
              .mipmapMode(VK_SAMPLER_MIPMAP_MODE_LINEAR)
              .maxLod(VK_LOD_CLAMP_NONE);
      var image =
          VkDescriptorImageInfo.calloc(1, stack)
              .sampler(
                  vk.create(
                      VK10::vkDestroySampler,
                      out -> vkCreateSampler(vk.device(), samplerInfo, null, out)))
              .imageView(
                  vk.view(
                      upload(vk, data, stack), VK_FORMAT_R8G8B8A8_UNORM, VK_IMAGE_ASPECT_COLOR_BIT))
              .imageLayout(VK_IMAGE_LAYOUT_GENERAL);
      vkUpdateDescriptorSets(
          vk.device(),
          VkWriteDescriptorSet.calloc(1, stack)
              .sType$Default()
              .dstSet(set.get(0))
              .descriptorType(TYPE)
              .descriptorCount(1)
              .pImageInfo(image),
          null);
      return new PeerTexture(layout, set.get(0));
    }
  }

  private static long upload(Peer vk, TextureData data, MemoryStack stack) {
    long image =
        vk.image(
                VK_FORMAT_R8G8B8A8_UNORM,
                VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT,
                VK_IMAGE_TILING_OPTIMAL,
                data.width(),
                data.height(),
                data.levels())
            .handle();
    VkCommandBuffer commands = vk.beginCommands();
    var toGeneral =
        VkImageMemoryBarrier.calloc(1, stack)
            .sType$Default()
            .image(image)
            .newLayout(VK_IMAGE_LAYOUT_GENERAL)
            .dstAccessMask(VK_ACCESS_TRANSFER_WRITE_BIT);
    toGeneral.subresourceRange().set(VK_IMAGE_ASPECT_COLOR_BIT, 0, data.levels(), 0, 1);
    vkCmdPipelineBarrier(
        commands,
        VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT,
        VK_PIPELINE_STAGE_TRANSFER_BIT,
        0,
        null,
        null,
        toGeneral);
    for (int level = 0; level < data.levels(); level++) {
      var region = VkBufferImageCopy.calloc(1, stack);
      region.imageSubresource().set(VK_IMAGE_ASPECT_COLOR_BIT, level, 0, 1);
      region
          .imageExtent()
          .set(Math.max(data.width() >> level, 1), Math.max(data.height() >> level, 1), 1);
      long texels = vk.buffer(VK_BUFFER_USAGE_TRANSFER_SRC_BIT, data.texels(level)).handle();
      vkCmdCopyBufferToImage(commands, texels, image, VK_IMAGE_LAYOUT_GENERAL, region);
    }
    Peer.barrier(commands, VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT, VK_ACCESS_SHADER_READ_BIT);
    Peer.check(vkEndCommandBuffer(commands));
    vk.run(commands);
    return image;
  }
}
