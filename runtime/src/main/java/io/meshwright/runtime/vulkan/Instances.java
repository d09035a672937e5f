package io.meshwright.runtime.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.system.MemoryUtil.NULL;
import static org.lwjgl.vulkan.EXTDebugUtils.vkCreateDebugUtilsMessengerEXT;
import static org.lwjgl.vulkan.EXTDebugUtils.vkDestroyDebugUtilsMessengerEXT;
import static org.lwjgl.vulkan.KHRPortabilityEnumeration.VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR;
import static org.lwjgl.vulkan.KHRPortabilityEnumeration.VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME;
import static org.lwjgl.vulkan.VK10.vkCreateInstance;
import static org.lwjgl.vulkan.VK10.vkDestroyInstance;
import static org.lwjgl.vulkan.VK10.vkEnumerateInstanceExtensionProperties;
import static org.lwjgl.vulkan.VK12.VK_API_VERSION_1_2;

import io.meshwright.runtime.present.VulkanDisplay;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkApplicationInfo;
import org.lwjgl.vulkan.VkDebugUtilsMessengerCreateInfoEXT;
import org.lwjgl.vulkan.VkInstance;
import org.lwjgl.vulkan.VkInstanceCreateInfo;

/** Creates a Vulkan instance. */
final class Instances {
  private Instances() {}

  /** Returns an instance that lives until {@code cleanup} runs, with the layer if one is given. */
  static VkInstance create(@Nullable Validation validation, Cleanup cleanup) {
    return create(validation, null, cleanup);
  }

  /** As the other, with the extensions of a window system if one is given. */
  static VkInstance create(
      @Nullable Validation validation, @Nullable VulkanDisplay display, Cleanup cleanup) {
    Loader.require();
    try (MemoryStack stack = stackPush()) {
      var application =
          VkApplicationInfo.calloc(stack)
              .sType$Default()
              .pEngineName(stack.UTF8("Meshwright"))
              .apiVersion(VK_API_VERSION_1_2);
      var info = VkInstanceCreateInfo.calloc(stack).sType$Default().pApplicationInfo(application);
      List<String> extensions =
          new ArrayList<>(display == null ? List.of() : display.instanceExtensions());
      if (Loader.extensions(
              (n, list) -> vkEnumerateInstanceExtensionProperties((ByteBuffer) null, n, list))
          .contains(VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME)) {
        extensions.add(VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME);
        info.flags(VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR);
      }
      VkDebugUtilsMessengerCreateInfoEXT messenger = null;
      if (validation != null) {
        extensions.addAll(Validation.extensions());
        messenger = validation.messenger(stack, cleanup);
        // Chained here, it also hears of the instance's own creation and destruction.
        info.ppEnabledLayerNames(Loader.names(stack, List.of(Validation.LAYER)))
            .pNext(Validation.features(stack))
            .pNext(messenger);
      }
      info.ppEnabledExtensionNames(Loader.names(stack, extensions));

      PointerBuffer pointer = stack.mallocPointer(1);
      Results.check(vkCreateInstance(info, null, pointer), "start");
      VkInstance instance = new VkInstance(pointer.get(0), info);
      cleanup.add(() -> vkDestroyInstance(instance, null));
      if (messenger != null) {
        LongBuffer out = stack.mallocLong(1);
        Results.check(
            vkCreateDebugUtilsMessengerEXT(instance, messenger.pNext(NULL), null, out),
            "listen to the validation layer");
        long handle = out.get(0);
        cleanup.add(() -> vkDestroyDebugUtilsMessengerEXT(instance, handle, null));
      }
      return instance;
    }
  }
}
