package io.meshwright.runtime.vulkan;

import java.util.List;

/**
 * All that a pipeline must know of the images that it draws into. It says nothing of who owns them.
 *
 * @param colors the {@code VkFormat} of each colour attachment
 * @param viewMask a bit for each view of Vulkan's multiview, or 0 without it
 * @param renderPass one that is compatible with each render pass that the pipeline is used in
 */
record PassFormat(List<Integer> colors, int samples, int viewMask, long renderPass) {}
