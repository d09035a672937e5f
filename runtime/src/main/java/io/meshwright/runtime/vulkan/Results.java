package io.meshwright.runtime.vulkan;

import static org.lwjgl.vulkan.VK10.VK_ERROR_DEVICE_LOST;
import static org.lwjgl.vulkan.VK10.VK_ERROR_EXTENSION_NOT_PRESENT;
import static org.lwjgl.vulkan.VK10.VK_ERROR_FEATURE_NOT_PRESENT;
import static org.lwjgl.vulkan.VK10.VK_ERROR_INCOMPATIBLE_DRIVER;
import static org.lwjgl.vulkan.VK10.VK_ERROR_INITIALIZATION_FAILED;
import static org.lwjgl.vulkan.VK10.VK_ERROR_LAYER_NOT_PRESENT;
import static org.lwjgl.vulkan.VK10.VK_ERROR_MEMORY_MAP_FAILED;
import static org.lwjgl.vulkan.VK10.VK_ERROR_OUT_OF_DEVICE_MEMORY;
import static org.lwjgl.vulkan.VK10.VK_ERROR_OUT_OF_HOST_MEMORY;
import static org.lwjgl.vulkan.VK10.VK_ERROR_TOO_MANY_OBJECTS;
import static org.lwjgl.vulkan.VK10.VK_ERROR_UNKNOWN;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;

import io.meshwright.runtime.DeviceException;
import org.lwjgl.vulkan.KHRSurface;

/** Turns Vulkan's result codes into exceptions that say what happened. */
final class Results {
  private Results() {}

  /** Throws unless the call succeeded. The action completes "Vulkan could not ...". */
  static void check(int result, String action) {
    if (result != VK_SUCCESS) {
      throw new DeviceException("Vulkan could not " + action + ": " + describe(result));
    }
  }

  static boolean isOutOfMemory(int result) {
    return result == VK_ERROR_OUT_OF_DEVICE_MEMORY || result == VK_ERROR_OUT_OF_HOST_MEMORY;
  }

  private static String describe(int result) {
    return switch (result) {
      case VK_ERROR_OUT_OF_HOST_MEMORY ->
          "the host is out of memory (VK_ERROR_OUT_OF_HOST_MEMORY). Close storages and render"
              + " targets that are no longer needed, or make them smaller.";
      case VK_ERROR_OUT_OF_DEVICE_MEMORY ->
          "the device is out of memory (VK_ERROR_OUT_OF_DEVICE_MEMORY). Close storages and render"
              + " targets that are no longer needed, or make them smaller.";
      case VK_ERROR_DEVICE_LOST ->
          "the device was lost (VK_ERROR_DEVICE_LOST), as happens when a shader runs too long or"
              + " the driver resets. Close the device and open another.";
      case KHRSurface.VK_ERROR_SURFACE_LOST_KHR ->
          "the window or its display is gone (VK_ERROR_SURFACE_LOST_KHR)";
      case VK_ERROR_INCOMPATIBLE_DRIVER ->
          "no Vulkan driver is installed (VK_ERROR_INCOMPATIBLE_DRIVER)";
      case VK_ERROR_INITIALIZATION_FAILED -> "VK_ERROR_INITIALIZATION_FAILED";
      case VK_ERROR_MEMORY_MAP_FAILED -> "VK_ERROR_MEMORY_MAP_FAILED";
      case VK_ERROR_LAYER_NOT_PRESENT -> "VK_ERROR_LAYER_NOT_PRESENT";
      case VK_ERROR_EXTENSION_NOT_PRESENT -> "VK_ERROR_EXTENSION_NOT_PRESENT";
      case VK_ERROR_FEATURE_NOT_PRESENT -> "VK_ERROR_FEATURE_NOT_PRESENT";
      case VK_ERROR_TOO_MANY_OBJECTS -> "VK_ERROR_TOO_MANY_OBJECTS";
      case VK_ERROR_UNKNOWN -> "VK_ERROR_UNKNOWN";
      default -> "VkResult " + result;
    };
  }
}
