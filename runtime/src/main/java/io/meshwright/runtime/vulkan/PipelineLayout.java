package io.meshwright.runtime.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.vkCreateDescriptorSetLayout;
import static org.lwjgl.vulkan.VK10.vkCreatePipelineLayout;

import io.meshwright.compiler.reflection.Reflection;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkDescriptorSetLayoutBinding;
import org.lwjgl.vulkan.VkDescriptorSetLayoutCreateInfo;
import org.lwjgl.vulkan.VkPipelineLayoutCreateInfo;

/** The descriptor sets and push constants that the reflection of some stages asks for. */
final class PipelineLayout {
  private final long handle;
  private final SetBinder[] sets;
  private final Slot.Storage[] storages;
  private final PushRange push;

  PipelineLayout(Gpu gpu, List<Reflection> shaders, Cleanup cleanup) {
    List<Slot> slots =
        shaders.stream()
            .flatMap(shader -> Slot.of(shader).stream())
            .sorted(Comparator.comparingInt(Slot::binding))
            .toList();
    storages =
        slots.stream()
            .filter(Slot.Storage.class::isInstance)
            .map(Slot.Storage.class::cast)
            .toArray(Slot.Storage[]::new);
    push = new PushRange(shaders);

    // A set that no stage uses still needs a layout, but is never bound.
    long[] layouts = new long[slots.stream().mapToInt(Slot::set).max().orElse(-1) + 1];
    List<SetBinder> binders = new ArrayList<>();
    for (int i = 0; i < layouts.length; i++) {
      int number = i;
      List<Slot> members = slots.stream().filter(slot -> slot.set() == number).toList();
      layouts[i] = createSetLayout(gpu, members, cleanup);
      if (!members.isEmpty()) {
        binders.add(new SetBinder(gpu, i, members, layouts[i], cleanup));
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
            .descriptorCount(1)
            .stageFlags(Stages.shaderBit(slot.stage()));
      }
      var info = VkDescriptorSetLayoutCreateInfo.calloc(stack).sType$Default().pBindings(bindings);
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
  void bind(Batch batch, Bindings bindings) {
    for (SetBinder set : sets) {
      set.bind(batch, handle, bindings);
    }
    push.push(batch.commands(), handle, bindings);
  }

  /** Returns whether running the shaders now would race with earlier work. */
  boolean conflicts(Hazards hazards, Bindings bindings) {
    for (Slot.Storage slot : storages) {
      if (hazards.conflicts(bindings.storage(slot).history(), slot.written())) {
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
