package io.meshwright.runtime.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK11.vkGetPhysicalDeviceProperties2;

import io.meshwright.runtime.driver.DriverLimits;
import io.meshwright.runtime.driver.ImageLimits;
import java.nio.IntBuffer;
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
 */
record DeviceLimits(
    DriverLimits driver,
    ImageLimits images,
    WorkgroupLimits task,
    WorkgroupLimits mesh,
    int outputVertices,
    int outputPrimitives,
    int pushBytes,
    int sets,
    Descriptors perStage,
    Descriptors perPipeline,
    int resourcesPerStage,
    Subgroups subgroups,
    int uniformBytes,
    int uniformAlignment) {

  /** The size of a workgroup, along each axis and in all. */
  record WorkgroupLimits(int x, int y, int z, int invocations) {}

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
          workgroup(mesh.maxTaskWorkGroupSize(), mesh.maxTaskWorkGroupInvocations()),
          workgroup(mesh.maxMeshWorkGroupSize(), mesh.maxMeshWorkGroupInvocations()),
          least(mesh.maxMeshOutputVertices()),
          least(mesh.maxMeshOutputPrimitives()),
          least(core.maxPushConstantsSize()),
          least(core.maxBoundDescriptorSets()),
          new Descriptors(
              least(core.maxPerStageDescriptorStorageBuffers()),
              least(core.maxPerStageDescriptorSamplers()),
              least(core.maxPerStageDescriptorSampledImages())),
          new Descriptors(
              least(core.maxDescriptorSetStorageBuffers()),
              least(core.maxDescriptorSetSamplers()),
              least(core.maxDescriptorSetSampledImages())),
          least(core.maxPerStageResources()),
          new Subgroups(
              v11.subgroupSize(), v11.subgroupSupportedStages(), v11.subgroupSupportedOperations()),
          least(core.maxUniformBufferRange()),
          least(core.minUniformBufferOffsetAlignment()));
    }
  }

  private static DriverLimits.GroupLimits groups(IntBuffer axes, int total) {
    return new DriverLimits.GroupLimits(
        least(axes.get(0)), least(axes.get(1)), least(axes.get(2)), Integer.toUnsignedLong(total));
  }

  private static WorkgroupLimits workgroup(IntBuffer axes, int invocations) {
    return new WorkgroupLimits(
        least(axes.get(0)), least(axes.get(1)), least(axes.get(2)), least(invocations));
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
