package io.meshwright.runtime.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.EXTMeshShader.VK_EXT_MESH_SHADER_EXTENSION_NAME;
import static org.lwjgl.vulkan.KHRPortabilitySubset.VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME;
import static org.lwjgl.vulkan.NVMeshShader.VK_NV_MESH_SHADER_EXTENSION_NAME;
import static org.lwjgl.vulkan.VK10.VK_QUEUE_COMPUTE_BIT;
import static org.lwjgl.vulkan.VK10.VK_QUEUE_GRAPHICS_BIT;
import static org.lwjgl.vulkan.VK10.vkGetPhysicalDeviceQueueFamilyProperties;
import static org.lwjgl.vulkan.VK12.VK_API_VERSION_1_2;

import io.meshwright.compiler.reflection.Feature;
import io.meshwright.runtime.DeviceException;
import java.nio.IntBuffer;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VKCapabilitiesDevice;
import org.lwjgl.vulkan.VkApplicationInfo;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkDeviceCreateInfo;
import org.lwjgl.vulkan.VkInstance;
import org.lwjgl.vulkan.VkInstanceCreateInfo;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkQueue;
import org.lwjgl.vulkan.VkQueueFamilyProperties;

/**
 * An engine's device, by its handles. Vulkan cannot be asked what is enabled on a device, so the
 * engine names it, and what can be checked is.
 */
public record EngineGpu(
    long instance,
    long physicalDevice,
    long device,
    int queueFamily,
    long queue,
    Set<String> extensions,
    Set<String> features) {
  /** What every device must have enabled. */
  public static final String ROBUST_ACCESS = "robustBufferAccess";

  /** What mesh pipelines need. Barriers name the task stage whether or not a pipeline has one. */
  public static final Set<String> MESH_FEATURES = Set.of("taskShader", "meshShader");

  /** Returns whether a feature is a property of a device, which nobody enables. */
  public static boolean isProperty(Feature feature) {
    return feature.vulkanName().startsWith("VK_SUBGROUP_");
  }

  /** Describes the device. Nothing is created on it. */
  Gpu describe() {
    Loader.require();
    try (MemoryStack stack = stackPush()) {
      // LWJGL reads these structures only to know which functions to look up.
      var application =
          VkApplicationInfo.calloc(stack).sType$Default().apiVersion(VK_API_VERSION_1_2);
      var instanceInfo =
          VkInstanceCreateInfo.calloc(stack).sType$Default().pApplicationInfo(application);
      var physical = new VkPhysicalDevice(physicalDevice, new VkInstance(instance, instanceInfo));
      Adapter adapter = Adapter.describe(physical);
      String name = "the engine's device on " + adapter.name();
      String objection = adapter.objection(new Request(Request.MeshShaders.NONE, true));
      if (objection != null) {
        throw refusal(name, "it " + objection + ".");
      }
      if (!features.contains(ROBUST_ACCESS)) {
        throw refusal(name, ROBUST_ACCESS + " is not among its features. Enable it.");
      }
      checkQueueFamily(physical, name, stack);

      MeshApi mesh = meshApi(name);
      List<String> used = DeviceFeatures.extensionsFor(mesh, extensions);
      var info =
          VkDeviceCreateInfo.calloc(stack)
              .sType$Default()
              .ppEnabledExtensionNames(Loader.names(stack, used));
      VkDevice handle = new VkDevice(device, physical, info, VK_API_VERSION_1_2);
      checkFunctions(handle.getCapabilities(), mesh, name);

      DeviceFeatures supported = DeviceFeatures.of(stack, adapter);
      DeviceLimits limits = DeviceLimits.of(physical, queueFamily, mesh);
      return new Gpu(
          handle,
          new VkQueue(queue, handle),
          queueFamily,
          name,
          mesh,
          limits,
          supported.shaderFeatures(limits.subgroups().operations()).stream()
              .filter(feature -> isProperty(feature) || features.contains(feature.vulkanName()))
              .collect(Collectors.toUnmodifiableSet()),
          supported.capabilities().stream()
              .filter(capability -> isEnabled(capability, mesh))
              .collect(Collectors.toUnmodifiableSet()),
          Formats.support(physical));
    }
  }

  private void checkQueueFamily(VkPhysicalDevice physical, String name, MemoryStack stack) {
    IntBuffer count = stack.callocInt(1);
    vkGetPhysicalDeviceQueueFamilyProperties(physical, count, null);
    var families = VkQueueFamilyProperties.calloc(count.get(0), stack);
    vkGetPhysicalDeviceQueueFamilyProperties(physical, count, families);
    int needed = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT;
    if (queueFamily >= count.get(0)
        || (families.get(queueFamily).queueFlags() & needed) != needed) {
      throw refusal(
          name,
          "of its %d queue families, number %d is not one with graphics and compute."
              .formatted(count.get(0), queueFamily));
    }
  }

  private MeshApi meshApi(String name) {
    boolean ext = extensions.contains(VK_EXT_MESH_SHADER_EXTENSION_NAME);
    boolean any = ext || extensions.contains(VK_NV_MESH_SHADER_EXTENSION_NAME);
    if (any ? !features.containsAll(MESH_FEATURES) : features.contains("meshShader")) {
      throw refusal(
          name,
          "a mesh shader extension goes with both the features taskShader and meshShader. Name all"
              + " three, or none.");
    }
    return ext ? MeshApi.EXT : any ? MeshApi.NV : MeshApi.NONE;
  }

  private static void checkFunctions(VKCapabilitiesDevice found, MeshApi mesh, String name) {
    if (!found.Vulkan12) {
      throw refusal(
          name, "it lacks the functions of Vulkan 1.2. Raise the apiVersion of the instance.");
    }
    if ((mesh == MeshApi.EXT && found.vkCmdDrawMeshTasksEXT == 0)
        || (mesh == MeshApi.NV && found.vkCmdDrawMeshTasksNV == 0)) {
      throw refusal(
          name,
          "VK_%s_mesh_shader is among its extensions, but it was not created with that."
              .formatted(mesh));
    }
  }

  private boolean isEnabled(Capability capability, MeshApi mesh) {
    boolean named =
        features.contains(capability.vulkanName()) || extensions.contains(capability.vulkanName());
    return switch (capability) {
      case TRIANGLE_FANS, LAYERED_MULTISAMPLING ->
          named || !extensions.contains(VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME);
      case MESH_MULTIVIEW -> features.contains("multiview") && (named || mesh == MeshApi.NV);
      case MESH_QUERIES ->
          named && mesh == MeshApi.EXT && features.contains("pipelineStatisticsQuery");
      default -> named;
    };
  }

  private static DeviceException refusal(String name, String reason) {
    return new DeviceException("Cannot attach to " + name + ": " + reason);
  }
}
