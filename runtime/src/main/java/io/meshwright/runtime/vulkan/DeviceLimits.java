package io.meshwright.runtime.vulkan;

import static java.util.Objects.requireNonNull;
import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK11.vkGetPhysicalDeviceProperties2;

import io.meshwright.compiler.profile.Limit;
import io.meshwright.compiler.profile.Profile;
import io.meshwright.runtime.driver.DriverLimits;
import io.meshwright.runtime.driver.ImageLimits;
import java.nio.IntBuffer;
import java.util.EnumMap;
import java.util.Map;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkPhysicalDeviceLimits;
import org.lwjgl.vulkan.VkPhysicalDeviceMeshShaderPropertiesEXT;
import org.lwjgl.vulkan.VkPhysicalDeviceProperties2;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan11Properties;

/**
 * The limits of a device. Unsigned values that an int cannot hold are {@link Integer#MAX_VALUE}.
 *
 * @param driver with {@code images}, those that the public API checks
 * @param profile those that the build checks too
 */
record DeviceLimits(
    DriverLimits driver,
    ImageLimits images,
    Profile profile,
    Descriptors perPipeline,
    int resourcesPerStage,
    Subgroups subgroups,
    int uniformAlignment) {

  /** How many descriptors of each type shaders may have. A texture is a sampler and an image. */
  record Descriptors(int storages, int samplers, int images) {}

  /** The lanes of a subgroup, and as Vulkan's flags, which stages have which operations. */
  record Subgroups(int size, int stages, int operations) {}

  static DeviceLimits of(VkPhysicalDevice device) {
    try (MemoryStack stack = stackPush()) {
      var mesh = VkPhysicalDeviceMeshShaderPropertiesEXT.calloc(stack).sType$Default();
      var v11 = VkPhysicalDeviceVulkan11Properties.calloc(stack).sType$Default();
      var properties =
          VkPhysicalDeviceProperties2.calloc(stack).sType$Default().pNext(mesh).pNext(v11);
      vkGetPhysicalDeviceProperties2(device, properties);
      VkPhysicalDeviceLimits core = properties.properties().limits();
      int targetSize =
          least(
              core.maxImageDimension2D(),
              core.maxFramebufferWidth(),
              core.maxFramebufferHeight(),
              core.maxViewportDimensions(0),
              core.maxViewportDimensions(1));
      int bufferSize = least(core.maxStorageBufferRange(), v11.maxMemoryAllocationSize());
      return new DeviceLimits(
          new DriverLimits(
              groups(mesh.maxTaskWorkGroupCount(), mesh.maxTaskWorkGroupTotalCount()),
              groups(mesh.maxMeshWorkGroupCount(), mesh.maxMeshWorkGroupTotalCount()),
              targetSize,
              bufferSize),
          new ImageLimits(
              least(core.maxImageDimension2D()),
              least(core.maxImageDimensionCube()),
              least(core.maxImageArrayLayers()),
              least(
                  core.maxImageArrayLayers(),
                  core.maxFramebufferLayers(),
                  mesh.maxMeshOutputLayers()),
              least(core.maxColorAttachments(), core.maxFragmentOutputAttachments()),
              least(core.maxViewports())),
          profile(
              properties.properties().deviceNameString(),
              Map.of(Limit.Section.CORE, core, Limit.Section.EXT, mesh)),
          new Descriptors(
              least(core.maxDescriptorSetStorageBuffers()),
              least(core.maxDescriptorSetSamplers()),
              least(core.maxDescriptorSetSampledImages())),
          least(core.maxPerStageResources()),
          new Subgroups(
              v11.subgroupSize(), v11.subgroupSupportedStages(), v11.subgroupSupportedOperations()),
          least(core.minUniformBufferOffsetAlignment()));
    }
  }

  private static DriverLimits.GroupLimits groups(IntBuffer axes, int total) {
    return new DriverLimits.GroupLimits(
        least(axes.get(0)), least(axes.get(1)), least(axes.get(2)), Integer.toUnsignedLong(total));
  }

  /** Reads each limit by its name, which LWJGL's structures share with Vulkan's. */
  private static Profile profile(String device, Map<Limit.Section, Object> structures) {
    Map<Limit, Long> limits = new EnumMap<>(Limit.class);
    for (Limit limit : Limit.values()) {
      Object structure = structures.get(limit.section());
      if (structure != null) {
        String[] name = limit.vulkanName().split("[\\[\\]]", -1);
        try {
          Object value = structure.getClass().getMethod(name[0]).invoke(structure);
          limits.put(
              limit,
              Integer.toUnsignedLong(
                  value instanceof IntBuffer axes
                      ? axes.get(Integer.parseInt(name[1]))
                      : (Integer) requireNonNull(value)));
        } catch (ReflectiveOperationException e) {
          throw new LinkageError("LWJGL has no " + limit.vulkanName(), e);
        }
      }
    }
    return new Profile(device, limits);
  }

  /** Returns the least of unsigned values, in which a set sign bit means more than any int. */
  private static int least(long... values) {
    long least = Integer.MAX_VALUE;
    for (long value : values) {
      if (value >= 0) {
        least = Math.min(least, value);
      }
    }
    return (int) least;
  }
}
