package io.meshwright.runtime.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.EXTMeshShader.VK_PIPELINE_STAGE_MESH_SHADER_BIT_EXT;
import static org.lwjgl.vulkan.EXTMeshShader.VK_PIPELINE_STAGE_TASK_SHADER_BIT_EXT;
import static org.lwjgl.vulkan.KHRSwapchain.VK_KHR_SWAPCHAIN_EXTENSION_NAME;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_VERTEX_SHADER_BIT;
import static org.lwjgl.vulkan.VK10.vkCreateDevice;
import static org.lwjgl.vulkan.VK10.vkDestroyDevice;
import static org.lwjgl.vulkan.VK10.vkGetDeviceQueue;
import static org.lwjgl.vulkan.VK12.VK_API_VERSION_1_2;

import io.meshwright.compiler.reflection.Feature;
import io.meshwright.runtime.DeviceException;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
 * @param formats what it can do with each {@code VkFormat} in use
 */
record Gpu(
    VkDevice device,
    VkQueue queue,
    int queueFamily,
    String name,
    MeshApi mesh,
    DeviceLimits limits,
    Set<Feature> features,
    Set<Capability> capabilities,
    Map<Integer, Formats.Support> formats) {

  /** Opens the best device that will do. It lives until {@code cleanup} runs. */
  static Gpu openBest(VkInstance instance, Request request, Cleanup cleanup) {
    List<Adapter> adapters = Adapter.list(instance);
    if (adapters.isEmpty()) {
      throw new DeviceException("Vulkan found no device");
    }
    List<String> reasons = new ArrayList<>();
    for (int i = 0; i < adapters.size(); i++) {
      Adapter adapter = adapters.get(i);
      if (!request.matches(i, adapter.name())) {
        continue;
      }
      String objection = adapter.objection(request);
      if (objection == null) {
        try {
          return open(adapter, request, cleanup);
        } catch (DeviceException e) {
          objection = "failed (" + e.getMessage() + ")";
        }
      }
      reasons.add(adapter.name() + " " + objection);
    }
    if (reasons.isEmpty()) {
      throw new DeviceException(
          IntStream.range(0, adapters.size())
              .mapToObj(i -> i + ": " + adapters.get(i).name())
              .collect(
                  Collectors.joining(
                      "; ", "No Vulkan device " + request.describeChoice() + ". There are ", "")));
    }
    throw new DeviceException("No Vulkan device will do: " + String.join("; ", reasons));
  }

  private static Gpu open(Adapter adapter, Request request, Cleanup cleanup) {
    try (MemoryStack stack = stackPush()) {
      DeviceFeatures supported = DeviceFeatures.of(stack, adapter);
      MeshApi mesh = request.meshShaders().choose(supported::has);
      List<String> extensions =
          new ArrayList<>(DeviceFeatures.extensionsFor(mesh, adapter.extensions()));
      if (request.display() != null) {
        extensions.add(VK_KHR_SWAPCHAIN_EXTENSION_NAME);
      }
      DeviceFeatures features = new DeviceFeatures(stack, extensions);
      features.enableFrom(supported);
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
      DeviceLimits limits = DeviceLimits.of(adapter.handle(), adapter.queueFamily(), mesh);
      return new Gpu(
          device,
          new VkQueue(pointer.get(0), device),
          adapter.queueFamily(),
          adapter.name(),
          mesh,
          limits,
          features.shaderFeatures(limits.subgroups().operations()),
          features.capabilities(),
          Formats.support(adapter.handle()));
    }
  }

  boolean has(Capability capability) {
    return capabilities.contains(capability);
  }

  /** Returns the refusal of something that needs a capability which the device lacks. */
  DeviceException lacks(Capability capability, String subject, String advice) {
    return new DeviceException(
        "%s needs %s, which %s lacks. %s, or use the CPU back end."
            .formatted(subject, capability.describe(), name, advice));
  }

  Formats.Support support(int format) {
    Formats.Support known = formats.get(format);
    return known != null ? known : Formats.support(device.getPhysicalDevice(), format);
  }

  /** Returns the pipeline stages in which shaders can run. A barrier may name no others. */
  int shaderStages() {
    return VK_PIPELINE_STAGE_VERTEX_SHADER_BIT
        | VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT
        | VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT
        | (mesh == MeshApi.NONE
            ? 0
            : VK_PIPELINE_STAGE_TASK_SHADER_BIT_EXT | VK_PIPELINE_STAGE_MESH_SHADER_BIT_EXT);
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

  /** Returns whether this is Mesa's software driver, some of whose faults are worked around. */
  boolean isLavapipe() {
    return name().startsWith("llvmpipe");
  }
}
