package io.meshwright.runtime.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_B8G8R8A8_UNORM;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_D32_SFLOAT;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R16G16B16A16_SFLOAT;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R32G32B32A32_SFLOAT;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R32_SFLOAT;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R8G8B8A8_SRGB;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R8G8B8A8_UNORM;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R8_UNORM;
import static org.lwjgl.vulkan.VK10.vkGetPhysicalDeviceFormatProperties;

import io.meshwright.runtime.TextureFormat;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkFormatProperties;
import org.lwjgl.vulkan.VkPhysicalDevice;

/** Vulkan's names for the formats of images. */
final class Formats {
  /** In this order a pixel read back is already an ARGB int. Every device can draw into it. */
  static final int COLOR = VK_FORMAT_B8G8R8A8_UNORM;

  static final int DEPTH = VK_FORMAT_D32_SFLOAT;

  private Formats() {}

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

  /** Returns those of the back end's formats that a device can filter linearly. */
  static Set<Integer> linear(VkPhysicalDevice device) {
    return Stream.concat(
            Stream.of(COLOR, DEPTH), Stream.of(TextureFormat.values()).map(Formats::of))
        .filter(
            format -> supports(device, format, VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT))
        .collect(Collectors.toUnmodifiableSet());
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
