package io.meshwright.runtime.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_ERROR_FORMAT_NOT_SUPPORTED;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_B8G8R8A8_SRGB;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_B8G8R8A8_UNORM;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_D32_SFLOAT;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R16G16B16A16_SFLOAT;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R32G32B32A32_SFLOAT;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R32_SFLOAT;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R8G8B8A8_SRGB;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R8G8B8A8_UNORM;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R8_UNORM;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_S8_UINT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_TILING_OPTIMAL;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_TYPE_2D;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;
import static org.lwjgl.vulkan.VK10.vkGetPhysicalDeviceFormatProperties;
import static org.lwjgl.vulkan.VK10.vkGetPhysicalDeviceImageFormatProperties;

import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.TextureFormat;
import io.meshwright.runtime.driver.TargetShape;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkFormatProperties;
import org.lwjgl.vulkan.VkImageFormatProperties;
import org.lwjgl.vulkan.VkPhysicalDevice;

/** Vulkan's names for the formats of images. */
final class Formats {
  static final int DEPTH = VK_FORMAT_D32_SFLOAT;

  private Formats() {}

  /**
   * What a device can do with a format.
   *
   * @param linear whether it can filter it linearly
   * @param samples as {@code VkSampleCountFlags}, the counts with which it can draw into it
   */
  record Support(boolean linear, boolean blends, int samples) {}

  /** Returns the {@code VkFormat}. Every device can sample each of these. */
  static int of(TextureFormat format) {
    return switch (format) {
      case R8 -> VK_FORMAT_R8_UNORM;
      case RGBA8 -> VK_FORMAT_R8G8B8A8_UNORM;
      case RGBA8_SRGB -> VK_FORMAT_R8G8B8A8_SRGB;
      case RGBA16F -> VK_FORMAT_R16G16B16A16_SFLOAT;
      case R32F -> VK_FORMAT_R32_SFLOAT;
      case RGBA32F -> VK_FORMAT_R32G32B32A32_SFLOAT;
    };
  }

  /** Returns the {@code VkFormat} of a target. In BGRA a pixel read back is an ARGB int already. */
  static int ofTarget(TextureFormat format) {
    return switch (format) {
      case RGBA8 -> VK_FORMAT_B8G8R8A8_UNORM;
      case RGBA8_SRGB -> VK_FORMAT_B8G8R8A8_SRGB;
      case R8, RGBA16F, R32F, RGBA32F -> of(format);
    };
  }

  static int attachmentUsage(int format) {
    return format == DEPTH
        ? VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT
        : VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
  }

  /** Returns what a device can do with each of the back end's formats. */
  static Map<Integer, Support> support(VkPhysicalDevice device) {
    return Stream.concat(
            Stream.of(DEPTH),
            Stream.of(TextureFormat.values())
                .flatMap(format -> Stream.of(of(format), ofTarget(format))))
        .distinct()
        .collect(Collectors.toUnmodifiableMap(format -> format, format -> support(device, format)));
  }

  static Support support(VkPhysicalDevice device, int format) {
    return new Support(
        supports(device, format, VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT),
        supports(device, format, VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT),
        sampleCounts(device, format));
  }

  /** Returns whether a format holds integers, which shaders neither sample nor output. */
  static boolean isInteger(int format) {
    // Each of these is a UINT format, and the number after it is its SINT twin.
    return IntStream.of(
                13, 20, 27, 34, 41, 48, 55, 62, 68, 74, 81, 88, 95, 98, 101, 104, 107, 110, 113,
                116, 119)
            .anyMatch(unsigned -> format == unsigned || format == unsigned + 1)
        || format == VK_FORMAT_S8_UINT;
  }

  private static int sampleCounts(VkPhysicalDevice device, int format) {
    try (MemoryStack stack = stackPush()) {
      var properties = VkImageFormatProperties.calloc(stack);
      int result =
          vkGetPhysicalDeviceImageFormatProperties(
              device,
              format,
              VK_IMAGE_TYPE_2D,
              VK_IMAGE_TILING_OPTIMAL,
              attachmentUsage(format),
              0,
              properties);
      if (result == VK_ERROR_FORMAT_NOT_SUPPORTED) {
        return 0;
      }
      Results.check(result, "describe a format");
      return properties.sampleCounts();
    }
  }

  /** Refuses a target that the device cannot draw into. */
  static void requireDrawable(Gpu gpu, TargetShape shape) {
    for (TextureFormat format : shape.formats()) {
      requireSamples(gpu, ofTarget(format), format.name(), shape.samples());
    }
    requireSamples(gpu, DEPTH, "a 32-bit float depth", shape.samples());
    if (shape.samples() > 1 && shape.layers() > 1 && !gpu.has(Capability.LAYERED_MULTISAMPLING)) {
      throw gpu.lacks(
          Capability.LAYERED_MULTISAMPLING,
          "A target of " + shape.layers() + " layers and " + shape.samples() + " samples",
          "Make a target for each layer");
    }
  }

  private static void requireSamples(Gpu gpu, int format, String name, int samples) {
    if ((gpu.support(format).samples() & samples) == 0) {
      throw new DeviceException(
          "%s cannot draw into %s with a sample count of %d (sampleCounts). Use one sample or a format of fewer bits, or the CPU back end."
              .formatted(gpu.name(), name, samples));
    }
  }

  /** Refuses a target's format that the device cannot blend. */
  static void requireBlending(Gpu gpu, int format, String subject) {
    if (!gpu.support(format).blends()) {
      String name =
          Stream.of(TextureFormat.values())
              .filter(known -> ofTarget(known) == format)
              .map(TextureFormat::name)
              .findFirst()
              .orElse("VkFormat " + format);
      throw new DeviceException(
          "Blending into %s in %s needs VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT, which %s lacks. Use RGBA16F, or the CPU back end."
              .formatted(name, subject, gpu.name()));
    }
  }

  /** Returns whether images of a format have a {@code VkFormatFeatureFlagBits}. */
  static boolean supports(VkPhysicalDevice device, int format, int feature) {
    try (MemoryStack stack = stackPush()) {
      var properties = VkFormatProperties.calloc(stack);
      vkGetPhysicalDeviceFormatProperties(device, format, properties);
      return (properties.optimalTilingFeatures() & feature) != 0;
    }
  }
}
