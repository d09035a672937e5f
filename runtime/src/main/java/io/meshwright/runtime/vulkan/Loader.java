package io.meshwright.runtime.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_API_VERSION_MAJOR;
import static org.lwjgl.vulkan.VK10.VK_API_VERSION_MINOR;
import static org.lwjgl.vulkan.VK10.VK_ERROR_LAYER_NOT_PRESENT;
import static org.lwjgl.vulkan.VK12.VK_API_VERSION_1_2;

import io.meshwright.runtime.DeviceException;
import java.nio.IntBuffer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.APIUtil;
import org.lwjgl.system.Configuration;
import org.lwjgl.system.Library;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.Platform;
import org.lwjgl.vulkan.VK;
import org.lwjgl.vulkan.VkExtensionProperties;

/** The system's Vulkan loader, and the lists that it gives. */
final class Loader {
  private Loader() {}

  /** Loads LWJGL and the loader, or throws with the reason. */
  static void require() {
    try {
      Library.initialize();
    } catch (LinkageError e) {
      throw new DeviceException("LWJGL's native library does not load here: " + e, e);
    }
    int version;
    try {
      probe();
      version = VK.getInstanceVersionSupported();
    } catch (LinkageError | IllegalStateException e) {
      throw new DeviceException("No Vulkan loader was found: " + firstCause(e).getMessage(), e);
    }
    if (version < VK_API_VERSION_1_2) {
      throw new DeviceException(
          "The Vulkan loader has version " + versionName(version) + ", and 1.2 is needed");
    }
  }

  /**
   * Fails quietly if the loader is missing. That is normal on a server, but LWJGL would print
   * advice to the console and leave its VK class unusable.
   */
  private static void probe() {
    if (Configuration.VULKAN_LIBRARY_NAME.get() == null
        && !Configuration.VULKAN_EXPLICIT_INIT.get(false)
        && Platform.get() != Platform.MACOSX) {
      String name = Platform.get() == Platform.WINDOWS ? "vulkan-1.dll" : "libvulkan.so.1";
      try {
        APIUtil.apiCreateLibrary(name).free();
      } catch (UnsatisfiedLinkError e) {
        throw new DeviceException("No Vulkan loader was found: " + name + " does not load", e);
      }
    }
  }

  private static Throwable firstCause(Throwable failure) {
    Throwable cause = failure.getCause();
    return cause == null ? failure : firstCause(cause);
  }

  static String versionName(int version) {
    return VK_API_VERSION_MAJOR(version) + "." + VK_API_VERSION_MINOR(version);
  }

  /** One of the two calls that list extensions. */
  interface ExtensionQuery {
    int list(IntBuffer count, VkExtensionProperties.@Nullable Buffer properties);
  }

  /** Returns the names of extensions, or nothing if their layer is missing. */
  static Set<String> extensions(ExtensionQuery query) {
    try (MemoryStack stack = stackPush()) {
      IntBuffer count = stack.callocInt(1);
      int result = query.list(count, null);
      if (result == VK_ERROR_LAYER_NOT_PRESENT) {
        return Set.of();
      }
      Results.check(result, "list extensions");
      // At 260 bytes each, a desktop driver's list does not fit LWJGL's stack.
      try (var properties = VkExtensionProperties.calloc(count.get(0))) {
        Results.check(query.list(count, properties), "list extensions");
        Set<String> names = new HashSet<>();
        for (int i = 0; i < count.get(0); i++) {
          names.add(properties.get(i).extensionNameString());
        }
        return names;
      }
    }
  }

  /** Returns names as a C array. */
  static PointerBuffer names(MemoryStack stack, List<String> names) {
    PointerBuffer pointers = stack.mallocPointer(names.size());
    for (String name : names) {
      pointers.put(stack.UTF8(name));
    }
    return pointers.flip();
  }
}
