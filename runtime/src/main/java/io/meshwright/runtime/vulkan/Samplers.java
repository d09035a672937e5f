package io.meshwright.runtime.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_BORDER_COLOR_FLOAT_TRANSPARENT_BLACK;
import static org.lwjgl.vulkan.VK10.VK_FILTER_LINEAR;
import static org.lwjgl.vulkan.VK10.VK_FILTER_NEAREST;
import static org.lwjgl.vulkan.VK10.VK_LOD_CLAMP_NONE;
import static org.lwjgl.vulkan.VK10.VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER;
import static org.lwjgl.vulkan.VK10.VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE;
import static org.lwjgl.vulkan.VK10.VK_SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT;
import static org.lwjgl.vulkan.VK10.VK_SAMPLER_ADDRESS_MODE_REPEAT;
import static org.lwjgl.vulkan.VK10.VK_SAMPLER_MIPMAP_MODE_LINEAR;
import static org.lwjgl.vulkan.VK10.VK_SAMPLER_MIPMAP_MODE_NEAREST;
import static org.lwjgl.vulkan.VK10.vkCreateSampler;

import io.meshwright.runtime.AddressMode;
import io.meshwright.runtime.Filter;
import io.meshwright.runtime.Sampler;
import java.util.HashMap;
import java.util.Map;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkSamplerCreateInfo;

/**
 * Vulkan's samplers, each made when first used and kept. There are at most 128 different ones, and
 * every device allows 4,000.
 */
final class Samplers {
  private final Gpu gpu;
  private final Cleanup owned = new Cleanup();
  private final Map<Sampler, Long> handles = new HashMap<>();

  Samplers(Gpu gpu, Cleanup cleanup) {
    this.gpu = gpu;
    cleanup.add(owned);
  }

  long handle(Sampler sampler) {
    Long handle = handles.get(sampler);
    if (handle == null) {
      handle = create(sampler);
      handles.put(sampler, handle);
    }
    return handle;
  }

  private long create(Sampler sampler) {
    try (MemoryStack stack = stackPush()) {
      var info =
          VkSamplerCreateInfo.calloc(stack)
              .sType$Default()
              .magFilter(filter(sampler.magFilter()))
              .minFilter(filter(sampler.minFilter()))
              .mipmapMode(
                  switch (sampler.mipmapFilter()) {
                    case NEAREST -> VK_SAMPLER_MIPMAP_MODE_NEAREST;
                    case LINEAR -> VK_SAMPLER_MIPMAP_MODE_LINEAR;
                  })
              .addressModeU(addressMode(sampler.addressU()))
              .addressModeV(addressMode(sampler.addressV()))
              .maxLod(VK_LOD_CLAMP_NONE)
              .borderColor(VK_BORDER_COLOR_FLOAT_TRANSPARENT_BLACK);
      return gpu.create(
          "a sampler",
          owned,
          VK10::vkDestroySampler,
          out -> vkCreateSampler(gpu.device(), info, null, out));
    }
  }

  private static int filter(Filter filter) {
    return switch (filter) {
      case NEAREST -> VK_FILTER_NEAREST;
      case LINEAR -> VK_FILTER_LINEAR;
    };
  }

  private static int addressMode(AddressMode mode) {
    return switch (mode) {
      case REPEAT -> VK_SAMPLER_ADDRESS_MODE_REPEAT;
      case MIRRORED_REPEAT -> VK_SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT;
      case CLAMP_TO_EDGE -> VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE;
      case CLAMP_TO_BORDER -> VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER;
    };
  }
}
