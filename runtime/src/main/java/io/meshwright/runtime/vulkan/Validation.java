package io.meshwright.runtime.vulkan;

import static org.lwjgl.vulkan.EXTDebugUtils.VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT;
import static org.lwjgl.vulkan.EXTDebugUtils.VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT;
import static org.lwjgl.vulkan.EXTDebugUtils.VK_DEBUG_UTILS_MESSAGE_TYPE_GENERAL_BIT_EXT;
import static org.lwjgl.vulkan.EXTDebugUtils.VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT;
import static org.lwjgl.vulkan.EXTDebugUtils.VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT;
import static org.lwjgl.vulkan.EXTDebugUtils.VK_EXT_DEBUG_UTILS_EXTENSION_NAME;
import static org.lwjgl.vulkan.EXTValidationFeatures.VK_EXT_VALIDATION_FEATURES_EXTENSION_NAME;
import static org.lwjgl.vulkan.EXTValidationFeatures.VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT;
import static org.lwjgl.vulkan.VK10.VK_FALSE;
import static org.lwjgl.vulkan.VK10.vkEnumerateInstanceExtensionProperties;

import io.meshwright.runtime.DeviceException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkDebugUtilsMessengerCallbackDataEXT;
import org.lwjgl.vulkan.VkDebugUtilsMessengerCallbackEXT;
import org.lwjgl.vulkan.VkDebugUtilsMessengerCreateInfoEXT;
import org.lwjgl.vulkan.VkValidationFeaturesEXT;

/** Collects the warnings and errors of the Khronos validation layer. */
final class Validation {
  /** The system property that turns the layer on. */
  static final String PROPERTY = "meshwright.vulkan.validation";

  static final String LAYER = "VK_LAYER_KHRONOS_validation";

  private static final System.Logger LOG = System.getLogger(Validation.class.getName());

  /**
   * The ids of the one message that is not counted, because it flags valid use: a fragment shader
   * ignores a varying. Layer 1.3.239 has the second, and gives it only after a vertex shader. The
   * specification's section on interface matching lets a stage write outputs that the next does not
   * declare.
   */
  private static final Set<String> UNUSED_OUTPUT =
      Set.of(
          "WARNING-Shader-OutputNotConsumed", "UNASSIGNED-CoreValidation-Shader-OutputNotConsumed");

  /** A fault in a loop repeats its message without end. */
  private static final int MAX_KEPT = 20;

  private final List<String> messages = new ArrayList<>();
  private long count;

  /** Returns the instance extensions that the layer needs, or throws if it is not installed. */
  static List<String> extensions() {
    List<String> needed =
        List.of(VK_EXT_DEBUG_UTILS_EXTENSION_NAME, VK_EXT_VALIDATION_FEATURES_EXTENSION_NAME);
    if (!Loader.extensions((n, list) -> vkEnumerateInstanceExtensionProperties(LAYER, n, list))
        .containsAll(needed)) {
      throw new DeviceException(
          "%s is true, but %s is not installed. Install the Vulkan validation layers, or point VK_LAYER_PATH at them."
              .formatted(PROPERTY, LAYER));
    }
    return needed;
  }

  /** Returns the structure that turns the synchronization checks on. */
  static VkValidationFeaturesEXT features(MemoryStack stack) {
    return VkValidationFeaturesEXT.calloc(stack)
        .sType$Default()
        .pEnabledValidationFeatures(
            stack.ints(VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT));
  }

  /** Returns the description of a messenger that reports here until {@code cleanup} has run. */
  VkDebugUtilsMessengerCreateInfoEXT messenger(MemoryStack stack, Cleanup cleanup) {
    VkDebugUtilsMessengerCallbackEXT callback =
        VkDebugUtilsMessengerCallbackEXT.create(
            (severity, types, address, userData) -> {
              var data = VkDebugUtilsMessengerCallbackDataEXT.create(address);
              report(
                  String.valueOf(data.pMessageIdNameString()),
                  String.valueOf(data.pMessageString()));
              return VK_FALSE;
            });
    cleanup.add(callback::free);
    return VkDebugUtilsMessengerCreateInfoEXT.calloc(stack)
        .sType$Default()
        .messageSeverity(
            VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT
                | VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT)
        .messageType(
            VK_DEBUG_UTILS_MESSAGE_TYPE_GENERAL_BIT_EXT
                | VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT
                | VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT)
        .pfnUserCallback(callback);
  }

  /** The layer may call from threads of its own. */
  private synchronized void report(String id, String text) {
    String message = text.contains(id) ? text : "[" + id + "] " + text;
    if (UNUSED_OUTPUT.contains(id)) {
      LOG.log(System.Logger.Level.DEBUG, message);
      return;
    }
    LOG.log(System.Logger.Level.WARNING, message);
    if (count++ < MAX_KEPT) {
      messages.add(message);
    }
  }

  /** Throws with the messages since the last call, if there were any. */
  synchronized void requireSilence() {
    if (count > 0) {
      String text =
          "The Vulkan validation layer gave %d %s:\n%s%s"
              .formatted(
                  count,
                  count == 1 ? "message" : "messages",
                  String.join("\n", messages),
                  count > MAX_KEPT ? "\nThe rest are in the log." : "");
      messages.clear();
      count = 0;
      throw new DeviceException(text);
    }
  }
}
