package io.meshwright.runtime.vulkan;

import static java.util.Objects.requireNonNull;
import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.vkGetPhysicalDeviceQueueFamilyProperties;
import static org.lwjgl.vulkan.VK11.vkGetPhysicalDeviceProperties2;

import io.meshwright.compiler.profile.Limit;
import io.meshwright.compiler.profile.Profile;
import io.meshwright.runtime.driver.DriverLimits;
import io.meshwright.runtime.driver.DriverLimits.GroupLimits;
import io.meshwright.runtime.driver.ImageLimits;
import java.nio.IntBuffer;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkPhysicalDeviceLimits;
import org.lwjgl.vulkan.VkPhysicalDeviceMeshShaderPropertiesEXT;
import org.lwjgl.vulkan.VkPhysicalDeviceMeshShaderPropertiesNV;
import org.lwjgl.vulkan.VkPhysicalDeviceProperties2;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan11Properties;
import org.lwjgl.vulkan.VkQueueFamilyProperties;

/**
 * The limits of a device. Unsigned values that an int cannot hold are {@link Integer#MAX_VALUE}.
 *
 * @param driver with {@code images}, those that the public API checks
 * @param profile those that the build checks too
 * @param bufferAlignment of the offset of a uniform block or a storage
 * @param storageAlignment of the offset of a storage alone
 */
record DeviceLimits(
    DriverLimits driver,
    ImageLimits images,
    ComputeLimits compute,
    Profile profile,
    Descriptors perPipeline,
    int resourcesPerStage,
    Subgroups subgroups,
    Views views,
    Clock clock,
    int bufferAlignment,
    int storageAlignment) {

  /** How many descriptors of each type shaders may have. A texture is a sampler and an image. */
  record Descriptors(int storages, int samplers, int images) {}

  /** The lanes of a subgroup, and as Vulkan's flags, which stages have which operations. */
  record Subgroups(int size, int stages, int operations) {}

  /** The most views that Vulkan's multiview gives a vertex pipeline, and a mesh pipeline. */
  record Views(int vertex, int mesh) {}

  /** The queue's timestamps: their valid bits, 0 if it has none, and the nanoseconds of a tick. */
  record Clock(int bits, float period) {
    /** Returns the time between two timestamps, which may have wrapped around. */
    long nanoseconds(long start, long end) {
      return Math.round(((end - start) & (-1L >>> (Long.SIZE - bits))) * (double) period);
    }
  }

  /**
   * What one of the mesh extensions adds.
   *
   * @param structure its properties, under their section of a profile
   */
  record Meshes(
      GroupLimits tasks,
      GroupLimits meshes,
      int layers,
      int views,
      Map<Limit.Section, Object> structure) {
    static final Meshes NONE =
        new Meshes(
            new GroupLimits(0, 0, 0, 0),
            new GroupLimits(0, 0, 0, 0),
            Integer.MAX_VALUE,
            1,
            Map.of());

    static Meshes of(VkPhysicalDeviceMeshShaderPropertiesEXT ext) {
      return new Meshes(
          groups(ext.maxTaskWorkGroupCount(), ext.maxTaskWorkGroupTotalCount()),
          groups(ext.maxMeshWorkGroupCount(), ext.maxMeshWorkGroupTotalCount()),
          least(ext.maxMeshOutputLayers()),
          least(ext.maxMeshMultiviewViewCount()),
          Map.of(Limit.Section.EXT, ext));
    }

    /** A draw has one limit, whichever stage is first, and one axis. */
    static Meshes of(VkPhysicalDeviceMeshShaderPropertiesNV nv) {
      int count = least(nv.maxDrawMeshTasksCount());
      GroupLimits groups = new GroupLimits(count, 1, 1, count);
      return new Meshes(
          groups,
          groups,
          Integer.MAX_VALUE,
          least(nv.maxMeshMultiviewViewCount()),
          Map.of(Limit.Section.NV, nv));
    }
  }

  static DeviceLimits of(VkPhysicalDevice device, int queueFamily, MeshApi api) {
    try (MemoryStack stack = stackPush()) {
      var ext = VkPhysicalDeviceMeshShaderPropertiesEXT.calloc(stack).sType$Default();
      var nv = VkPhysicalDeviceMeshShaderPropertiesNV.calloc(stack).sType$Default();
      var properties = VkPhysicalDeviceProperties2.calloc(stack).sType$Default();
      Meshes meshes =
          switch (api) {
            case NONE -> Meshes.NONE;
            case EXT -> {
              vkGetPhysicalDeviceProperties2(device, properties.pNext(ext));
              yield Meshes.of(ext);
            }
            case NV -> {
              vkGetPhysicalDeviceProperties2(device, properties.pNext(nv));
              yield Meshes.of(nv);
            }
          };
      return of(device, queueFamily, meshes);
    }
  }

  static DeviceLimits of(VkPhysicalDevice device, int queueFamily, Meshes meshes) {
    try (MemoryStack stack = stackPush()) {
      var v11 = VkPhysicalDeviceVulkan11Properties.calloc(stack).sType$Default();
      var properties = VkPhysicalDeviceProperties2.calloc(stack).sType$Default().pNext(v11);
      vkGetPhysicalDeviceProperties2(device, properties);
      var families = VkQueueFamilyProperties.calloc(queueFamily + 1, stack);
      vkGetPhysicalDeviceQueueFamilyProperties(device, stack.ints(queueFamily + 1), families);
      VkPhysicalDeviceLimits core = properties.properties().limits();
      Map<Limit.Section, Object> structures = new HashMap<>(meshes.structure());
      structures.put(Limit.Section.CORE, core);
      return new DeviceLimits(
          driver(core, v11, meshes),
          new ImageLimits(
              least(core.maxImageDimension2D()),
              least(core.maxImageDimensionCube()),
              least(core.maxImageArrayLayers()),
              least(core.maxImageArrayLayers(), core.maxFramebufferLayers(), meshes.layers()),
              least(core.maxColorAttachments(), core.maxFragmentOutputAttachments()),
              least(core.maxViewports())),
          new ComputeLimits(
              least(core.maxComputeWorkGroupSize(0)),
              least(core.maxComputeWorkGroupSize(1)),
              least(core.maxComputeWorkGroupSize(2)),
              least(core.maxComputeWorkGroupInvocations()),
              least(core.maxComputeSharedMemorySize())),
          profile(properties.properties().deviceNameString(), structures),
          new Descriptors(
              least(core.maxDescriptorSetStorageBuffers()),
              least(core.maxDescriptorSetSamplers()),
              least(core.maxDescriptorSetSampledImages())),
          least(core.maxPerStageResources()),
          new Subgroups(
              v11.subgroupSize(), v11.subgroupSupportedStages(), v11.subgroupSupportedOperations()),
          // A view mask has 32 bits.
          new Views(
              least(v11.maxMultiviewViewCount(), Integer.SIZE),
              least(v11.maxMultiviewViewCount(), Integer.SIZE, meshes.views())),
          new Clock(families.get(queueFamily).timestampValidBits(), core.timestampPeriod()),
          least(
              Math.max(
                  core.minUniformBufferOffsetAlignment(), core.minStorageBufferOffsetAlignment())),
          least(core.minStorageBufferOffsetAlignment()));
    }
  }

  private static DriverLimits driver(
      VkPhysicalDeviceLimits core, VkPhysicalDeviceVulkan11Properties v11, Meshes meshes) {
    IntBuffer compute = core.maxComputeWorkGroupCount();
    return new DriverLimits(
        meshes.tasks(),
        meshes.meshes(),
        least(
            core.maxImageDimension2D(),
            core.maxFramebufferWidth(),
            core.maxFramebufferHeight(),
            core.maxViewportDimensions(0),
            core.maxViewportDimensions(1)),
        least(core.maxStorageBufferRange(), v11.maxMemoryAllocationSize()),
        new GroupLimits(
            least(compute.get(0)), least(compute.get(1)), least(compute.get(2)), Long.MAX_VALUE),
        // A device that allows fewer has no multiDrawIndirect, and is given one command at a time.
        Math.max(least(core.maxDrawIndirectCount()), 65_535));
  }

  DeviceSummary.Limits summarize() {
    return new DeviceSummary.Limits(driver, images, compute, profile, subgroups.size());
  }

  private static GroupLimits groups(IntBuffer axes, int total) {
    return new GroupLimits(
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
