package io.meshwright.runtime.embed;

import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_DEPTH_STENCIL_READ_ONLY_OPTIMAL;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_GENERAL;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_PREINITIALIZED;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL;

/**
 * An engine's view of an image with one sample, optimal tiling and {@code
 * VK_IMAGE_USAGE_SAMPLED_BIT}.
 *
 * @param view the {@code VkImageView}
 * @param format the view's {@code VkFormat}: any that is sampled as floats, compressed and depth
 *     formats too
 * @param layout the {@code VkImageLayout} that the image is in whenever a shader samples it.
 *     Meshwright never changes it
 * @param width of the view's first level
 * @param height of the view's first level
 * @param layers of the view
 * @param levels of the view
 */
public record EngineImage(
    long view, int format, int layout, int width, int height, int layers, int levels) {

  /** Refuses a null handle, a core layout that cannot be sampled, and impossible sizes. */
  public EngineImage {
    Arguments.handle("view", view);
    Arguments.atLeast("format", format, 1);
    Arguments.atLeast("width", width, 1);
    Arguments.atLeast("height", height, 1);
    Arguments.atLeast("layers", layers, 1);
    Arguments.atLeast("levels", levels, 1);
    int most = Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(width, height));
    if (levels > most) {
      throw new IllegalArgumentException(
          "levels is %d; an image of %dx%d has at most %d.".formatted(levels, width, height, most));
    }
    if (layout <= VK_IMAGE_LAYOUT_PREINITIALIZED
        && layout != VK_IMAGE_LAYOUT_GENERAL
        && layout != VK_IMAGE_LAYOUT_DEPTH_STENCIL_READ_ONLY_OPTIMAL
        && layout != VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL) {
      throw new IllegalArgumentException(
          "layout is %d, in which no image can be sampled. Give the one that shaders will find, such as VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL."
              .formatted(layout));
    }
  }
}
