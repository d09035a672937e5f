package io.meshwright.runtime.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.vkCreateDescriptorSetLayout;
import static org.lwjgl.vulkan.VK10.vkCreatePipelineLayout;
import static org.lwjgl.vulkan.VK11.vkGetDescriptorSetLayoutSupport;

import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.runtime.DeviceException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkDescriptorSetLayoutBinding;
import org.lwjgl.vulkan.VkDescriptorSetLayoutCreateInfo;
import org.lwjgl.vulkan.VkDescriptorSetLayoutSupport;
import org.lwjgl.vulkan.VkPipelineLayoutCreateInfo;

/** The descriptor sets and push constants that the reflection of some stages asks for. */
final class PipelineLayout {
  private final long handle;
  private final SetBinder[] sets;
  private final Slot.Storage[] storages;
  private final Slot.Textures[] textures;
  private final PushRange push;

  PipelineLayout(Context context, List<Reflection> shaders, List<Slot> unsorted, Cleanup cleanup) {
    Gpu gpu = context.gpu();
    List<Slot> slots = unsorted.stream().sorted(Comparator.comparingInt(Slot::binding)).toList();
    storages =
        slots.stream()
            .filter(Slot.Storage.class::isInstance)
            .map(Slot.Storage.class::cast)
            .toArray(Slot.Storage[]::new);
    textures =
        slots.stream()
            .filter(Slot.Textures.class::isInstance)
            .map(Slot.Textures.class::cast)
            .toArray(Slot.Textures[]::new);
    push = new PushRange(shaders);

    // A set that no stage uses still needs a layout, but is never bound.
    long[] layouts = new long[slots.stream().mapToInt(Slot::set).max().orElse(-1) + 1];
    List<SetBinder> binders = new ArrayList<>();
    for (int i = 0; i < layouts.length; i++) {
      int number = i;
      List<Slot> members = slots.stream().filter(slot -> slot.set() == number).toList();
      layouts[i] = createSetLayout(gpu, members, cleanup);
      if (!members.isEmpty()) {
        binders.add(new SetBinder(context, i, members, layouts[i], cleanup));
      }
    }
    sets = binders.toArray(new SetBinder[0]);
    try (MemoryStack stack = stackPush()) {
      var info =
          VkPipelineLayoutCreateInfo.calloc(stack)
              .sType$Default()
              .pSetLayouts(stack.longs(layouts))
              .pPushConstantRanges(push.describe(stack));
      handle =
          gpu.create(
              "a pipeline layout",
              cleanup,
              VK10::vkDestroyPipelineLayout,
              out -> vkCreatePipelineLayout(gpu.device(), info, null, out));
    }
  }

  private static long createSetLayout(Gpu gpu, List<Slot> slots, Cleanup cleanup) {
    try (MemoryStack stack = stackPush();
        var bindings = VkDescriptorSetLayoutBinding.calloc(slots.size())) {
      for (int i = 0; i < slots.size(); i++) {
        Slot slot = slots.get(i);
        bindings
            .get(i)
            .binding(slot.binding())
            .descriptorType(slot.descriptorType())
            .descriptorCount(slot.count())
            .stageFlags(Stages.shaderBit(slot.stage()));
      }
      var info = VkDescriptorSetLayoutCreateInfo.calloc(stack).sType$Default().pBindings(bindings);
      var support = VkDescriptorSetLayoutSupport.calloc(stack).sType$Default();
      vkGetDescriptorSetLayoutSupport(gpu.device(), info, support);
      if (!support.supported()) {
        throw new DeviceException(
            String.format(
                Locale.ROOT,
                "Descriptor set %d holds %,d buffers and textures, which is too many for %s (maxPerSetDescriptors). Move some to another set with @Binding.",
                slots.get(0).set(),
                Slot.count(slots, Slot.class),
                gpu.name()));
      }
      return gpu.create(
          "a descriptor set layout",
          cleanup,
          VK10::vkDestroyDescriptorSetLayout,
          out -> vkCreateDescriptorSetLayout(gpu.device(), info, null, out));
    }
  }

  long handle() {
    return handle;
  }

  /** Records the commands that give the shaders their resources. */
  void bind(Recording recording, Bindings bindings) {
    for (SetBinder set : sets) {
      set.bind(recording, handle, bindings);
    }
    push.push(recording.commands(), handle, bindings);
  }

  /** Makes the textures ready to sample, which may end the render pass. */
  void prepareTextures(VkCommandBuffer commands, Bindings bindings) {
    for (Slot.Textures slot : textures) {
      for (int i = 0; i < slot.count(); i++) {
        ((VulkanTexture) bindings.texture(slot, i).texture()).prepare(commands);
      }
    }
  }

  /** Returns whether {@link #prepareTextures} has nothing to do. */
  boolean texturesAreReady(Bindings bindings) {
    for (Slot.Textures slot : textures) {
      for (int i = 0; i < slot.count(); i++) {
        if (!((VulkanTexture) bindings.texture(slot, i).texture()).isReady()) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns whether running the shaders now would race with earlier work. */
  boolean conflicts(Hazards hazards, Bindings bindings) {
    return firstConflict(hazards, bindings) != null;
  }

  /** Returns the name of a storage that {@link #conflicts}, if there is one. */
  @Nullable String firstConflict(Hazards hazards, Bindings bindings) {
    for (Slot.Storage slot : storages) {
      if (hazards.conflicts(bindings.storage(slot).history(), slot.written())) {
        return slot.name();
      }
    }
    return null;
  }

  /** Returns whether the shaders may write to a buffer. */
  boolean writes(Bindings bindings, VulkanBuffer buffer) {
    for (Slot.Storage slot : storages) {
      if (slot.written() && buffer.overlaps(bindings.storage(slot))) {
        return true;
      }
    }
    return false;
  }

  /** Notes what one run of the shaders reads and writes. */
  void noteAccesses(Hazards hazards, Bindings bindings) {
    for (Slot.Storage slot : storages) {
      hazards.note(
          bindings.storage(slot).history(), Stages.pipelineBit(slot.stage()), slot.written());
    }
  }
}
