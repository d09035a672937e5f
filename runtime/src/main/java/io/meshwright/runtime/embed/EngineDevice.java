package io.meshwright.runtime.embed;

import java.util.Set;

/**
 * An engine's device, and what it was created with. The instance and the device must have Vulkan
 * 1.2 or later.
 *
 * @param instance the {@code VkInstance}
 * @param physicalDevice the {@code VkPhysicalDevice}
 * @param device the {@code VkDevice}
 * @param queueFamily the family of {@code queue}, which must have graphics and compute
 * @param queue the {@code VkQueue} that the engine submits the recorded command buffers to.
 *     Meshwright submits its uploads and read-backs there too
 * @param extensions the names of enabled device extensions. Meshwright uses no others, and ignores
 *     those that it does not know
 * @param features likewise the enabled features, by their names in Vulkan's structures, such as
 *     {@code meshShader} and {@code dynamicRendering}
 */
public record EngineDevice(
    long instance,
    long physicalDevice,
    long device,
    int queueFamily,
    long queue,
    Set<String> extensions,
    Set<String> features) {
  /** Copies the sets, and refuses a null handle or a negative family. */
  public EngineDevice {
    Arguments.handle("instance", instance);
    Arguments.handle("physicalDevice", physicalDevice);
    Arguments.handle("device", device);
    Arguments.atLeast("queueFamily", queueFamily, 0);
    Arguments.handle("queue", queue);
    extensions = Set.copyOf(extensions);
    features = Set.copyOf(features);
  }
}
