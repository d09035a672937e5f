package io.meshwright.runtime.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.EXTMeshShader.VK_EXT_MESH_SHADER_EXTENSION_NAME;
import static org.lwjgl.vulkan.EXTRobustness2.VK_EXT_ROBUSTNESS_2_EXTENSION_NAME;
import static org.lwjgl.vulkan.KHRPortabilitySubset.VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME;
import static org.lwjgl.vulkan.VK10.vkCreateDevice;
import static org.lwjgl.vulkan.VK10.vkDestroyDevice;
import static org.lwjgl.vulkan.VK10.vkGetDeviceQueue;
import static org.lwjgl.vulkan.VK12.VK_API_VERSION_1_2;

import io.meshwright.compiler.reflection.Feature;
import io.meshwright.runtime.DeviceException;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkAllocationCallbacks;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkDeviceCreateInfo;
import org.lwjgl.vulkan.VkDeviceQueueCreateInfo;
import org.lwjgl.vulkan.VkInstance;
import org.lwjgl.vulkan.VkQueue;

/**
 * An open Vulkan device and what is enabled on it. Whoever created the handles destroys them.
 *
 * @param linearFormats each {@code VkFormat} in use that it can filter linearly
 * @param nullDescriptors whether a descriptor may name no buffer
 */
record Gpu(
    VkDevice device,
    VkQueue queue,
    int queueFamily,
    String name,
    DeviceLimits limits,
    Set<Feature> features,
    Set<Integer> linearFormats,
    boolean nullDescriptors) {

  /** Opens the best device that will do. It lives until {@code cleanup} runs. */
  static Gpu openBest(VkInstance instance, boolean allowSoftware, Cleanup cleanup) {
    List<String> reasons = new ArrayList<>();
    for (Adapter adapter : Adapter.list(instance)) {
      String objection = adapter.objection(allowSoftware);
      if (objection == null) {
        try {
          return open(adapter, cleanup);
        } catch (DeviceException e) {
          objection = "failed (" + e.getMessage() + ")";
        }
      }
      reasons.add(adapter.name() + " " + objection);
    }
    throw new DeviceException(
        reasons.isEmpty()
            ? "Vulkan found no device"
            : "No Vulkan device will do: " + String.join("; ", reasons));
  }

  private static Gpu open(Adapter adapter, Cleanup cleanup) {
    List<String> extensions =
        Stream.of(
                VK_EXT_MESH_SHADER_EXTENSION_NAME,
                VK_EXT_ROBUSTNESS_2_EXTENSION_NAME,
                VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME)
            .filter(adapter.extensions()::contains)
            .toList();
    try (MemoryStack stack = stackPush()) {
      DeviceFeatures features = new DeviceFeatures(stack, extensions);
      features.enableFrom(DeviceFeatures.of(stack, adapter));
      var queues =
          VkDeviceQueueCreateInfo.calloc(1, stack)
              .sType$Default()
              .queueFamilyIndex(adapter.queueFamily())
              .pQueuePriorities(stack.floats(1));
      var info =
          VkDeviceCreateInfo.calloc(stack)
              .sType$Default()
              .pNext(features.chain().address())
              .pQueueCreateInfos(queues)
              .ppEnabledExtensionNames(Loader.names(stack, extensions));
      PointerBuffer pointer = stack.mallocPointer(1);
      Results.check(vkCreateDevice(adapter.handle(), info, null, pointer), "open the device");
      VkDevice device = new VkDevice(pointer.get(0), adapter.handle(), info, VK_API_VERSION_1_2);
      cleanup.add(() -> vkDestroyDevice(device, null));
      vkGetDeviceQueue(device, adapter.queueFamily(), 0, pointer);
      DeviceLimits limits = DeviceLimits.of(adapter.handle());
      return new Gpu(
          device,
          new VkQueue(pointer.get(0), device),
          adapter.queueFamily(),
          adapter.name(),
          limits,
          features.shaderFeatures(limits.subgroups().operations()),
          Formats.linear(adapter.handle()),
          features.nullDescriptors());
    }
  }

  /** A Vulkan function that creates an object, with all but the result filled in. */
  interface Creator {
    int create(LongBuffer out);
  }

  /** A Vulkan function that destroys an object. */
  interface Destroyer {
    void destroy(VkDevice device, long handle, @Nullable VkAllocationCallbacks allocator);
  }

  /**
   * Returns a new object that lives until {@code cleanup} runs. {@code what} names it in errors.
   */
  long create(String what, Cleanup cleanup, Destroyer destroyer, Creator creator) {
    try (MemoryStack stack = stackPush()) {
      LongBuffer out = stack.mallocLong(1);
      Results.check(creator.create(out), "create " + what);
      long handle = out.get(0);
      cleanup.add(() -> destroyer.destroy(device, handle, null));
      return handle;
    }
  }
}
