package io.meshwright.runtime.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
import static org.lwjgl.vulkan.VK10.VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;
import static org.lwjgl.vulkan.VK10.VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC;
import static org.lwjgl.vulkan.VK10.vkAllocateDescriptorSets;
import static org.lwjgl.vulkan.VK10.vkCreateDescriptorPool;
import static org.lwjgl.vulkan.VK10.vkResetDescriptorPool;

import io.meshwright.compiler.reflection.Stage;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.List;
import org.lwjgl.BufferUtils;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkDescriptorPoolCreateInfo;
import org.lwjgl.vulkan.VkDescriptorPoolSize;
import org.lwjgl.vulkan.VkDescriptorSetAllocateInfo;

/** Descriptor sets for one batch, all freed together when the batch has ended. */
final class DescriptorArena {
  private static final int SETS_PER_POOL = 256;
  private static final int STORAGES_PER_POOL = 8 * SETS_PER_POOL;
  private static final int TEXTURES_PER_POOL = 8 * SETS_PER_POOL;

  private final Gpu gpu;
  private final Cleanup cleanup;
  private final List<Pool> pools = new ArrayList<>();
  private final VkDescriptorSetAllocateInfo info;
  private final LongBuffer layout;
  private final LongBuffer result;
  private int current;
  private int sets;
  private int storages;
  private int textures;

  private record Pool(long handle, int storages, int textures) {}

  DescriptorArena(Gpu gpu, Cleanup cleanup) {
    this.gpu = gpu;
    this.cleanup = cleanup;
    layout = BufferUtils.createLongBuffer(1);
    result = BufferUtils.createLongBuffer(1);
    info = VkDescriptorSetAllocateInfo.create().sType$Default().pSetLayouts(layout);
  }

  /**
   * Returns a set with some storages and textures, and at most one uniform block for each stage.
   */
  long allocate(long setLayout, int storageCount, int textureCount) {
    // Counting here spares the driver a failed call, which the validation layer would report.
    while (current < pools.size()
        && (sets == SETS_PER_POOL
            || storages + storageCount > pools.get(current).storages()
            || textures + textureCount > pools.get(current).textures())) {
      current++;
      sets = 0;
      storages = 0;
      textures = 0;
    }
    if (current == pools.size()) {
      pools.add(
          createPool(
              Math.max(storageCount, STORAGES_PER_POOL),
              Math.max(textureCount, TEXTURES_PER_POOL)));
    }
    layout.put(0, setLayout);
    info.descriptorPool(pools.get(current).handle());
    Results.check(vkAllocateDescriptorSets(gpu.device(), info, result), "allocate descriptors");
    sets++;
    storages += storageCount;
    textures += textureCount;
    return result.get(0);
  }

  private Pool createPool(int storageCount, int textureCount) {
    try (MemoryStack stack = stackPush()) {
      var sizes = VkDescriptorPoolSize.calloc(3, stack);
      sizes.get(0).set(VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, storageCount);
      sizes
          .get(1)
          .set(VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC, Stage.values().length * SETS_PER_POOL);
      sizes.get(2).set(VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, textureCount);
      var pool =
          VkDescriptorPoolCreateInfo.calloc(stack)
              .sType$Default()
              .maxSets(SETS_PER_POOL)
              .pPoolSizes(sizes);
      return new Pool(
          gpu.create(
              "a descriptor pool",
              cleanup,
              VK10::vkDestroyDescriptorPool,
              out -> vkCreateDescriptorPool(gpu.device(), pool, null, out)),
          storageCount,
          textureCount);
    }
  }

  void reset() {
    for (int i = 0; i <= current && i < pools.size(); i++) {
      Results.check(
          vkResetDescriptorPool(gpu.device(), pools.get(i).handle(), 0), "free descriptors");
    }
    current = 0;
    sets = 0;
    storages = 0;
    textures = 0;
  }
}
