package io.meshwright.runtime.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.system.MemoryUtil.memAddress;
import static org.lwjgl.system.MemoryUtil.memAddress0;
import static org.lwjgl.system.MemoryUtil.memCopy;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_BIND_POINT_COMPUTE;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_BIND_POINT_GRAPHICS;
import static org.lwjgl.vulkan.VK10.VK_WHOLE_SIZE;
import static org.lwjgl.vulkan.VK10.vkCmdBindDescriptorSets;
import static org.lwjgl.vulkan.VK11.VK_DESCRIPTOR_UPDATE_TEMPLATE_TYPE_DESCRIPTOR_SET;
import static org.lwjgl.vulkan.VK11.vkCreateDescriptorUpdateTemplate;
import static org.lwjgl.vulkan.VK11.vkUpdateDescriptorSetWithTemplate;

import io.meshwright.compiler.reflection.Stage;
import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.driver.BoundTexture;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.util.List;
import org.lwjgl.BufferUtils;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK11;
import org.lwjgl.vulkan.VkDescriptorBufferInfo;
import org.lwjgl.vulkan.VkDescriptorUpdateTemplateCreateInfo;
import org.lwjgl.vulkan.VkDescriptorUpdateTemplateEntry;

/**
 * Fills and binds one descriptor set of a pipeline. New uniform values only move a dynamic offset,
 * so within a batch the set is reused for as long as its buffers and textures stay the same.
 */
final class SetBinder {
  /**
   * A {@code VkDescriptorBufferInfo} is three longs: buffer, offset and range. So is a {@code
   * VkDescriptorImageInfo}: sampler, view, and the layout with its padding.
   */
  private static final int INFO_LONGS = 3;

  private final Gpu gpu;
  private final Samplers samplers;
  private final int bindPoint;
  private final int number;
  private final Slot[] slots;
  private final int storageCount;
  private final int textureCount;
  private final long layout;
  private final long template;
  private final LongBuffer infos;
  private final IntBuffer offsets;
  private final LongBuffer set = BufferUtils.createLongBuffer(1);

  /** The recording in which {@link #set} holds {@link #infos}, or 0. */
  private long serial;

  /** Takes slots in order of their bindings, which is the order of dynamic offsets. */
  SetBinder(Context context, int number, List<Slot> slots, long layout, Cleanup cleanup) {
    this.gpu = context.gpu();
    this.samplers = context.samplers();
    bindPoint =
        slots.get(0).stage() == Stage.COMPUTE
            ? VK_PIPELINE_BIND_POINT_COMPUTE
            : VK_PIPELINE_BIND_POINT_GRAPHICS;
    this.number = number;
    this.slots = slots.toArray(new Slot[0]);
    this.layout = layout;
    storageCount = (int) Slot.count(slots, Slot.Storage.class);
    textureCount = (int) Slot.count(slots, Slot.Textures.class);
    infos = BufferUtils.createLongBuffer(INFO_LONGS * (int) Slot.count(slots, Slot.class));
    offsets = BufferUtils.createIntBuffer((int) Slot.count(slots, Slot.Uniforms.class));
    try (MemoryStack stack = stackPush();
        var entries = VkDescriptorUpdateTemplateEntry.calloc(slots.size())) {
      long first = 0;
      for (int i = 0; i < slots.size(); i++) {
        entries
            .get(i)
            .dstBinding(slots.get(i).binding())
            .descriptorCount(slots.get(i).count())
            .descriptorType(slots.get(i).descriptorType())
            .offset(first * VkDescriptorBufferInfo.SIZEOF)
            .stride(VkDescriptorBufferInfo.SIZEOF);
        first += slots.get(i).count();
      }
      var info =
          VkDescriptorUpdateTemplateCreateInfo.calloc(stack)
              .sType$Default()
              .pDescriptorUpdateEntries(entries)
              .templateType(VK_DESCRIPTOR_UPDATE_TEMPLATE_TYPE_DESCRIPTOR_SET)
              .descriptorSetLayout(layout);
      template =
          gpu.create(
              "a descriptor template",
              cleanup,
              VK11::vkDestroyDescriptorUpdateTemplate,
              out -> vkCreateDescriptorUpdateTemplate(gpu.device(), info, null, out));
    }
  }

  void bind(Recording recording, long pipelineLayout, Bindings bindings) {
    int dynamic = 0;
    int index = 0;
    for (Slot slot : slots) {
      if (slot instanceof Slot.Uniforms uniforms) {
        HostArena arena = recording.uniforms();
        int offset = arena.reserve(uniforms.size());
        memCopy(
            memAddress0(bindings.of(uniforms.stage()).uniforms()),
            arena.block().address() + offset,
            uniforms.size());
        offsets.put(dynamic++, offset);
        describe(index++, arena.block().buffer(), 0, uniforms.size());
      } else if (slot instanceof Slot.Storage storage) {
        describeStorage(index++, storage, bindings.storage(storage));
      } else if (slot instanceof Slot.Textures textures) {
        for (int i = 0; i < textures.count(); i++) {
          describeTexture(index++, textures, bindings.texture(textures, i));
        }
      }
    }
    if (serial != recording.serial()) {
      set.put(0, recording.descriptors().allocate(layout, storageCount, textureCount));
      vkUpdateDescriptorSetWithTemplate(gpu.device(), set.get(0), template, memAddress(infos));
      serial = recording.serial();
    }
    vkCmdBindDescriptorSets(recording.commands(), bindPoint, pipelineLayout, number, set, offsets);
  }

  /**
   * A shader's {@code length()} is the range divided by the stride, and a range cannot be 0. A null
   * descriptor has length 0. So has a range of less than one element, which is only the second
   * choice because some drivers round ranges up to whole words.
   */
  private void describeStorage(int index, Slot.Storage slot, BufferRange buffer) {
    if (buffer.size() > 0) {
      describe(index, buffer.handle(), buffer.offset(), buffer.size());
    } else if (gpu.has(Capability.NULL_DESCRIPTORS)) {
      describe(index, VK_NULL_HANDLE, 0, VK_WHOLE_SIZE);
    } else if (slot.stride() > 1) {
      describe(index, buffer.handle(), 0, 1);
    } else {
      throw new DeviceException(
          "%s is an empty storage of single bytes, which %s cannot bind (it has no nullDescriptor). Give it one element."
              .formatted(slot.name(), gpu.name()));
    }
  }

  private void describeTexture(int index, Slot.Textures slot, BoundTexture bound) {
    VulkanTexture texture = (VulkanTexture) bound.texture();
    if (!texture.suits(bound.sampler())) {
      throw new DeviceException(
          "%s is given %s texture with a linear filter, and %s cannot filter that format. Use Sampler.NEAREST, or a format of fewer bits."
              .formatted(slot.name(), texture.describeFormat(bound.shape()), gpu.name()));
    }
    describe(index, samplers.handle(bound.sampler()), texture.view(), texture.layout());
  }

  private void describe(int index, long first, long second, long third) {
    int at = INFO_LONGS * index;
    if (infos.get(at) != first || infos.get(at + 1) != second || infos.get(at + 2) != third) {
      infos.put(at, first).put(at + 1, second).put(at + 2, third);
      serial = 0;
    }
  }
}
