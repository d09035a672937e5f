package io.meshwright.runtime.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.KHRSwapchain.VK_KHR_SWAPCHAIN_EXTENSION_NAME;
import static org.lwjgl.vulkan.VK10.VK_ERROR_INITIALIZATION_FAILED;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_PHYSICAL_DEVICE_TYPE_CPU;
import static org.lwjgl.vulkan.VK10.VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU;
import static org.lwjgl.vulkan.VK10.VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU;
import static org.lwjgl.vulkan.VK10.VK_PHYSICAL_DEVICE_TYPE_VIRTUAL_GPU;
import static org.lwjgl.vulkan.VK10.VK_QUEUE_COMPUTE_BIT;
import static org.lwjgl.vulkan.VK10.VK_QUEUE_GRAPHICS_BIT;
import static org.lwjgl.vulkan.VK10.vkEnumerateDeviceExtensionProperties;
import static org.lwjgl.vulkan.VK10.vkEnumeratePhysicalDevices;
import static org.lwjgl.vulkan.VK10.vkGetPhysicalDeviceProperties;
import static org.lwjgl.vulkan.VK10.vkGetPhysicalDeviceQueueFamilyProperties;
import static org.lwjgl.vulkan.VK11.vkGetPhysicalDeviceProperties2;
import static org.lwjgl.vulkan.VK12.VK_API_VERSION_1_2;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkInstance;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkPhysicalDeviceProperties;
import org.lwjgl.vulkan.VkPhysicalDeviceProperties2;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan12Properties;
import org.lwjgl.vulkan.VkQueueFamilyProperties;

/**
 * A physical device, before it is opened.
 *
 * @param type a {@code VkPhysicalDeviceType}
 * @param queueFamily a family that can draw, or -1
 */
record Adapter(
    VkPhysicalDevice handle,
    String name,
    int type,
    int apiVersion,
    int queueFamily,
    Set<String> extensions) {

  /** Best first. Equals keep the loader's order, which follows the user's settings. */
  static final Comparator<Adapter> PREFERENCE = Comparator.comparing(Adapter::kind);

  /** Returns every device, best first. */
  static List<Adapter> list(VkInstance instance) {
    try (MemoryStack stack = stackPush()) {
      IntBuffer count = stack.callocInt(1);
      int result = vkEnumeratePhysicalDevices(instance, count, null);
      // The loader gives this error when drivers are installed and none has a device.
      if (result == VK_ERROR_INITIALIZATION_FAILED) {
        return List.of();
      }
      Results.check(result, "list devices");
      PointerBuffer handles = stack.mallocPointer(count.get(0));
      Results.check(vkEnumeratePhysicalDevices(instance, count, handles), "list devices");
      return IntStream.range(0, count.get(0))
          .mapToObj(i -> describe(new VkPhysicalDevice(handles.get(i), instance)))
          .sorted(PREFERENCE)
          .toList();
    }
  }

  static Adapter describe(VkPhysicalDevice handle) {
    try (MemoryStack stack = stackPush()) {
      var properties = VkPhysicalDeviceProperties.calloc(stack);
      vkGetPhysicalDeviceProperties(handle, properties);
      IntBuffer count = stack.callocInt(1);
      vkGetPhysicalDeviceQueueFamilyProperties(handle, count, null);
      var families = VkQueueFamilyProperties.calloc(count.get(0), stack);
      vkGetPhysicalDeviceQueueFamilyProperties(handle, count, families);
      // A device that can draw has a family that can also compute.
      int needed = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT;
      return new Adapter(
          handle,
          properties.deviceNameString(),
          properties.deviceType(),
          properties.apiVersion(),
          IntStream.range(0, count.get(0))
              .filter(i -> (families.get(i).queueFlags() & needed) == needed)
              .findFirst()
              .orElse(-1),
          Loader.extensions(
              (n, list) ->
                  vkEnumerateDeviceExtensionProperties(handle, (ByteBuffer) null, n, list)));
    }
  }

  DeviceSummary.Kind kind() {
    return switch (type) {
      case VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU -> DeviceSummary.Kind.DISCRETE;
      case VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU -> DeviceSummary.Kind.INTEGRATED;
      case VK_PHYSICAL_DEVICE_TYPE_VIRTUAL_GPU -> DeviceSummary.Kind.VIRTUAL;
      case VK_PHYSICAL_DEVICE_TYPE_CPU -> DeviceSummary.Kind.SOFTWARE;
      default -> DeviceSummary.Kind.OTHER;
    };
  }

  /** Returns why the device will not do, as words that follow its name, or null if it will. */
  @Nullable String objection(Request request) {
    if (type == VK_PHYSICAL_DEVICE_TYPE_CPU && !request.allowSoftware()) {
      return "is a software device";
    } else if (apiVersion < VK_API_VERSION_1_2) {
      return "has Vulkan " + Loader.versionName(apiVersion) + ", and 1.2 is needed";
    } else if (queueFamily < 0) {
      return "cannot draw";
    } else if (request.display() != null
        && !(extensions.contains(VK_KHR_SWAPCHAIN_EXTENSION_NAME)
            && request.display().canPresent(handle, queueFamily))) {
      return "cannot present to a window here";
    }
    try (MemoryStack stack = stackPush()) {
      DeviceFeatures features = DeviceFeatures.of(stack, this);
      if (request.meshShaders() != Request.MeshShaders.NONE
          && request.meshShaders().choose(features::has) == MeshApi.NONE) {
        return "has no mesh shaders (VK_EXT_mesh_shader or VK_NV_mesh_shader)";
      } else if (!features.robustBufferAccess()) {
        return "has no robustBufferAccess";
      } else if (!Formats.supports(
          handle, Formats.DEPTH, VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT)) {
        return "has no 32-bit float depth";
      }
    }
    return null;
  }

  DeviceSummary summarize(int index) {
    String version = Loader.versionName(apiVersion);
    String objection = objection(new Request(Request.MeshShaders.NONE, true));
    if (apiVersion < VK_API_VERSION_1_2) {
      return new DeviceSummary(index, name, kind(), "", version, false, false, objection, null);
    }
    try (MemoryStack stack = stackPush()) {
      var v12 = VkPhysicalDeviceVulkan12Properties.calloc(stack).sType$Default();
      vkGetPhysicalDeviceProperties2(
          handle, VkPhysicalDeviceProperties2.calloc(stack).sType$Default().pNext(v12));
      DeviceFeatures features = DeviceFeatures.of(stack, this);
      return new DeviceSummary(
          index,
          name,
          kind(),
          (v12.driverNameString() + " " + v12.driverInfoString()).strip(),
          version,
          features.has(MeshApi.EXT),
          features.has(MeshApi.NV),
          objection,
          objection == null
              ? DeviceLimits.of(
                      handle, queueFamily, Request.MeshShaders.PREFER_EXT.choose(features::has))
                  .summarize()
              : null);
    }
  }
}
