package io.meshwright.benchmarks;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.system.MemoryUtil.memByteBuffer;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_TYPE_2D;
import static org.lwjgl.vulkan.VK10.VK_SAMPLE_COUNT_1_BIT;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;
import static org.lwjgl.vulkan.VK10.vkAllocateMemory;
import static org.lwjgl.vulkan.VK10.vkBindBufferMemory;
import static org.lwjgl.vulkan.VK10.vkBindImageMemory;
import static org.lwjgl.vulkan.VK10.vkCreateBuffer;
import static org.lwjgl.vulkan.VK10.vkCreateDevice;
import static org.lwjgl.vulkan.VK10.vkCreateImage;
import static org.lwjgl.vulkan.VK10.vkCreateInstance;
import static org.lwjgl.vulkan.VK10.vkDestroyDevice;
import static org.lwjgl.vulkan.VK10.vkDestroyInstance;
import static org.lwjgl.vulkan.VK10.vkEnumeratePhysicalDevices;
import static org.lwjgl.vulkan.VK10.vkGetBufferMemoryRequirements;
import static org.lwjgl.vulkan.VK10.vkGetDeviceQueue;
import static org.lwjgl.vulkan.VK10.vkGetImageMemoryRequirements;
import static org.lwjgl.vulkan.VK10.vkMapMemory;
import static org.lwjgl.vulkan.VK11.vkGetPhysicalDeviceProperties2;
import static org.lwjgl.vulkan.VK12.VK_API_VERSION_1_2;
import static org.lwjgl.vulkan.VK12.VK_DRIVER_ID_MESA_LLVMPIPE;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkAllocationCallbacks;
import org.lwjgl.vulkan.VkApplicationInfo;
import org.lwjgl.vulkan.VkBufferCreateInfo;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkDeviceCreateInfo;
import org.lwjgl.vulkan.VkDeviceQueueCreateInfo;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkInstance;
import org.lwjgl.vulkan.VkInstanceCreateInfo;
import org.lwjgl.vulkan.VkMemoryAllocateInfo;
import org.lwjgl.vulkan.VkMemoryRequirements;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkPhysicalDeviceDriverProperties;
import org.lwjgl.vulkan.VkPhysicalDeviceProperties2;
import org.lwjgl.vulkan.VkQueue;

/** A lavapipe device with no optional feature, which owns the objects made through it. */
final class Lavapipe implements AutoCloseable {
  private final Deque<Runnable> destructors = new ArrayDeque<>();
  private final VkDevice device;
  private final VkQueue queue;
  private final String name;

  /** A Vulkan function that creates an object, with all but the result filled in. */
  interface Creator {
    int create(LongBuffer out);
  }

  /** A Vulkan function that destroys an object. */
  interface Destroyer {
    void destroy(VkDevice device, long handle, @Nullable VkAllocationCallbacks allocator);
  }

  /** A buffer or an image, and where its memory is mapped. */
  record Mapped(long handle, long address) {}

  Lavapipe() {
    try (MemoryStack stack = stackPush()) {
      var application =
          VkApplicationInfo.calloc(stack).sType$Default().apiVersion(VK_API_VERSION_1_2);
      var instanceInfo =
          VkInstanceCreateInfo.calloc(stack).sType$Default().pApplicationInfo(application);
      PointerBuffer out = stack.mallocPointer(1);
      if (vkCreateInstance(instanceInfo, null, out) != VK_SUCCESS) {
        throw missing();
      }
      VkInstance instance = new VkInstance(out.get(0), instanceInfo);
      destructors.push(() -> vkDestroyInstance(instance, null));

      var driver = VkPhysicalDeviceDriverProperties.calloc(stack).sType$Default();
      VkPhysicalDevice physical = find(instance, driver, stack);
      name = "lavapipe, " + driver.driverInfoString();
      var queues =
          VkDeviceQueueCreateInfo.calloc(1, stack)
              .sType$Default()
              .pQueuePriorities(stack.floats(1));
      var info = VkDeviceCreateInfo.calloc(stack).sType$Default().pQueueCreateInfos(queues);
      check(vkCreateDevice(physical, info, null, out));
      VkDevice created = new VkDevice(out.get(0), physical, info);
      destructors.push(() -> vkDestroyDevice(created, null));
      device = created;
      vkGetDeviceQueue(device, 0, 0, out);
      queue = new VkQueue(out.get(0), device);
    } catch (LinkageError e) {
      throw new BenchmarkException("No Vulkan loader was found. Install one, and lavapipe.", e);
    } catch (BenchmarkException e) {
      destructors.forEach(Runnable::run);
      throw e;
    }
  }

  private static VkPhysicalDevice find(
      VkInstance instance, VkPhysicalDeviceDriverProperties driver, MemoryStack stack) {
    IntBuffer count = stack.callocInt(1);
    vkEnumeratePhysicalDevices(instance, count, null);
    PointerBuffer handles = stack.mallocPointer(count.get(0));
    vkEnumeratePhysicalDevices(instance, count, handles);
    var properties = VkPhysicalDeviceProperties2.calloc(stack).sType$Default().pNext(driver);
    for (int i = 0; i < count.get(0); i++) {
      VkPhysicalDevice physical = new VkPhysicalDevice(handles.get(i), instance);
      vkGetPhysicalDeviceProperties2(physical, properties);
      if (driver.driverID() == VK_DRIVER_ID_MESA_LLVMPIPE) {
        return physical;
      }
    }
    throw missing();
  }

  private static BenchmarkException missing() {
    return new BenchmarkException("Vulkan has no lavapipe device. Install Mesa's Vulkan drivers.");
  }

  static void check(int result) {
    if (result != VK_SUCCESS) {
      throw new BenchmarkException("lavapipe failed with VkResult " + result + ".");
    }
  }

  String name() {
    return name;
  }

  VkDevice device() {
    return device;
  }

  VkQueue queue() {
    return queue;
  }

  long create(Destroyer destroyer, Creator creator) {
    try (MemoryStack stack = stackPush()) {
      LongBuffer out = stack.mallocLong(1);
      check(creator.create(out));
      long handle = out.get(0);
      destructors.push(() -> destroyer.destroy(device, handle, null));
      return handle;
    }
  }

  /** Returns a buffer with a copy of {@code bytes}. */
  long buffer(int usage, ByteBuffer bytes) {
    try (MemoryStack stack = stackPush()) {
      var info =
          VkBufferCreateInfo.calloc(stack).sType$Default().size(bytes.remaining()).usage(usage);
      long buffer = create(VK10::vkDestroyBuffer, out -> vkCreateBuffer(device, info, null, out));
      var needs = VkMemoryRequirements.calloc(stack);
      vkGetBufferMemoryRequirements(device, buffer, needs);
      Mapped memory = allocate(needs.size(), stack);
      check(vkBindBufferMemory(device, buffer, memory.handle(), 0));
      memByteBuffer(memory.address(), bytes.remaining()).put(bytes);
      return buffer;
    }
  }

  Mapped image(int format, int usage, int tiling, int width, int height) {
    try (MemoryStack stack = stackPush()) {
      var info =
          VkImageCreateInfo.calloc(stack)
              .sType$Default()
              .imageType(VK_IMAGE_TYPE_2D)
              .format(format)
              .mipLevels(1)
              .arrayLayers(1)
              .samples(VK_SAMPLE_COUNT_1_BIT)
              .tiling(tiling)
              .usage(usage);
      info.extent().set(width, height, 1);
      long image = create(VK10::vkDestroyImage, out -> vkCreateImage(device, info, null, out));
      var needs = VkMemoryRequirements.calloc(stack);
      vkGetImageMemoryRequirements(device, image, needs);
      Mapped memory = allocate(needs.size(), stack);
      check(vkBindImageMemory(device, image, memory.handle(), 0));
      return new Mapped(image, memory.address());
    }
  }

  /** lavapipe has one memory type, which is the host's own. */
  private Mapped allocate(long size, MemoryStack stack) {
    var info = VkMemoryAllocateInfo.calloc(stack).sType$Default().allocationSize(size);
    long memory = create(VK10::vkFreeMemory, out -> vkAllocateMemory(device, info, null, out));
    PointerBuffer address = stack.mallocPointer(1);
    check(vkMapMemory(device, memory, 0, size, 0, address));
    return new Mapped(memory, address.get(0));
  }

  @Override
  public void close() {
    while (!destructors.isEmpty()) {
      destructors.pop().run();
    }
  }
}
