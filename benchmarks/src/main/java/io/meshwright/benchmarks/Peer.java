package io.meshwright.benchmarks;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.system.MemoryUtil.memByteBuffer;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_MEMORY_WRITE_BIT;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_TYPE_2D;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_VIEW_TYPE_2D;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
import static org.lwjgl.vulkan.VK10.VK_REMAINING_MIP_LEVELS;
import static org.lwjgl.vulkan.VK10.VK_SAMPLE_COUNT_1_BIT;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;
import static org.lwjgl.vulkan.VK10.vkAllocateCommandBuffers;
import static org.lwjgl.vulkan.VK10.vkAllocateMemory;
import static org.lwjgl.vulkan.VK10.vkBeginCommandBuffer;
import static org.lwjgl.vulkan.VK10.vkBindBufferMemory;
import static org.lwjgl.vulkan.VK10.vkBindImageMemory;
import static org.lwjgl.vulkan.VK10.vkCmdPipelineBarrier;
import static org.lwjgl.vulkan.VK10.vkCreateBuffer;
import static org.lwjgl.vulkan.VK10.vkCreateCommandPool;
import static org.lwjgl.vulkan.VK10.vkCreateDevice;
import static org.lwjgl.vulkan.VK10.vkCreateImage;
import static org.lwjgl.vulkan.VK10.vkCreateImageView;
import static org.lwjgl.vulkan.VK10.vkCreateInstance;
import static org.lwjgl.vulkan.VK10.vkDestroyDevice;
import static org.lwjgl.vulkan.VK10.vkDestroyInstance;
import static org.lwjgl.vulkan.VK10.vkEnumeratePhysicalDevices;
import static org.lwjgl.vulkan.VK10.vkGetBufferMemoryRequirements;
import static org.lwjgl.vulkan.VK10.vkGetDeviceQueue;
import static org.lwjgl.vulkan.VK10.vkGetImageMemoryRequirements;
import static org.lwjgl.vulkan.VK10.vkGetPhysicalDeviceFormatProperties;
import static org.lwjgl.vulkan.VK10.vkMapMemory;
import static org.lwjgl.vulkan.VK10.vkQueueSubmit;
import static org.lwjgl.vulkan.VK10.vkQueueWaitIdle;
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
import org.lwjgl.vulkan.VK12;
import org.lwjgl.vulkan.VK13;
import org.lwjgl.vulkan.VkAllocationCallbacks;
import org.lwjgl.vulkan.VkApplicationInfo;
import org.lwjgl.vulkan.VkBufferCreateInfo;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkCommandBufferAllocateInfo;
import org.lwjgl.vulkan.VkCommandBufferBeginInfo;
import org.lwjgl.vulkan.VkCommandPoolCreateInfo;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkDeviceCreateInfo;
import org.lwjgl.vulkan.VkDeviceQueueCreateInfo;
import org.lwjgl.vulkan.VkFormatProperties;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkImageViewCreateInfo;
import org.lwjgl.vulkan.VkInstance;
import org.lwjgl.vulkan.VkInstanceCreateInfo;
import org.lwjgl.vulkan.VkMemoryAllocateInfo;
import org.lwjgl.vulkan.VkMemoryBarrier;
import org.lwjgl.vulkan.VkMemoryRequirements;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkPhysicalDeviceDriverProperties;
import org.lwjgl.vulkan.VkPhysicalDeviceProperties2;
import org.lwjgl.vulkan.VkQueue;
import org.lwjgl.vulkan.VkSubmitInfo;

/**
 * A device of a software driver, with no optional feature, which owns the objects made through it.
 */
final class Peer implements AutoCloseable {
  private final Deque<Runnable> destructors = new ArrayDeque<>();
  private final VkDevice device;
  private final VkQueue queue;
  private final String name;

  /** A driver. */
  enum Kind {
    LAVAPIPE("lavapipe", VK_DRIVER_ID_MESA_LLVMPIPE),
    SWIFTSHADER("SwiftShader", VK12.VK_DRIVER_ID_GOOGLE_SWIFTSHADER),
    RADV("RADV", VK12.VK_DRIVER_ID_MESA_RADV);
    final String title;
    final int id;

    Kind(String title, int id) {
      this.title = title;
      this.id = id;
    }
  }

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

  Peer(Kind kind) {
    this(kind, false);
  }

  /** With {@code mesh}, it has what a {@link MeshPeer} needs. */
  Peer(Kind kind, boolean mesh) {
    try (MemoryStack stack = stackPush()) {
      var application =
          VkApplicationInfo.calloc(stack)
              .sType$Default()
              .apiVersion(mesh ? VK13.VK_API_VERSION_1_3 : VK_API_VERSION_1_2);
      var instanceInfo =
          VkInstanceCreateInfo.calloc(stack).sType$Default().pApplicationInfo(application);
      PointerBuffer out = stack.mallocPointer(1);
      if (vkCreateInstance(instanceInfo, null, out) != VK_SUCCESS) {
        throw missing(kind);
      }
      VkInstance instance = new VkInstance(out.get(0), instanceInfo);
      destructors.push(() -> vkDestroyInstance(instance, null));

      var driver = VkPhysicalDeviceDriverProperties.calloc(stack).sType$Default();
      VkPhysicalDevice physical = find(kind, instance, driver, stack);
      name = (kind.title + " " + driver.driverInfoString()).strip();
      var queues =
          VkDeviceQueueCreateInfo.calloc(1, stack)
              .sType$Default()
              .pQueuePriorities(stack.floats(1));
      var info = VkDeviceCreateInfo.calloc(stack).sType$Default().pQueueCreateInfos(queues);
      if (mesh) {
        MeshPeer.enable(info, kind == Kind.RADV, stack);
      }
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
      Kind kind, VkInstance instance, VkPhysicalDeviceDriverProperties driver, MemoryStack stack) {
    IntBuffer count = stack.callocInt(1);
    vkEnumeratePhysicalDevices(instance, count, null);
    PointerBuffer handles = stack.mallocPointer(count.get(0));
    vkEnumeratePhysicalDevices(instance, count, handles);
    var properties = VkPhysicalDeviceProperties2.calloc(stack).sType$Default().pNext(driver);
    for (int i = 0; i < count.get(0); i++) {
      VkPhysicalDevice physical = new VkPhysicalDevice(handles.get(i), instance);
      vkGetPhysicalDeviceProperties2(physical, properties);
      if (driver.driverID() == kind.id) {
        return physical;
      }
    }
    throw missing(kind);
  }

  private static BenchmarkException missing(Kind kind) {
    return new BenchmarkException("Vulkan has no " + kind.title + " device. Install that driver.");
  }

  static void check(int result) {
    if (result != VK_SUCCESS) {
      throw new BenchmarkException("The peer failed with VkResult " + result + ".");
    }
  }

  String name() {
    return name;
  }

  VkDevice device() {
    return device;
  }

  /** Returns a command buffer that has begun. */
  VkCommandBuffer beginCommands() {
    try (MemoryStack stack = stackPush()) {
      var poolInfo = VkCommandPoolCreateInfo.calloc(stack).sType$Default();
      long pool =
          create(
              VK10::vkDestroyCommandPool, out -> vkCreateCommandPool(device, poolInfo, null, out));
      var info =
          VkCommandBufferAllocateInfo.calloc(stack)
              .sType$Default()
              .commandPool(pool)
              .commandBufferCount(1);
      PointerBuffer out = stack.mallocPointer(1);
      check(vkAllocateCommandBuffers(device, info, out));
      VkCommandBuffer commands = new VkCommandBuffer(out.get(0), device);
      check(vkBeginCommandBuffer(commands, VkCommandBufferBeginInfo.calloc(stack).sType$Default()));
      return commands;
    }
  }

  /** Makes all that has been written visible to one kind of access. */
  static void barrier(VkCommandBuffer commands, int stage, int access) {
    try (MemoryStack stack = stackPush()) {
      var barrier =
          VkMemoryBarrier.calloc(1, stack)
              .sType$Default()
              .srcAccessMask(VK_ACCESS_MEMORY_WRITE_BIT)
              .dstAccessMask(access);
      vkCmdPipelineBarrier(
          commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, stage, 0, barrier, null, null);
    }
  }

  /** Returns when the commands have run. */
  void run(VkCommandBuffer commands) {
    try (MemoryStack stack = stackPush()) {
      var submit =
          VkSubmitInfo.calloc(stack).sType$Default().pCommandBuffers(stack.pointers(commands));
      check(vkQueueSubmit(queue, submit, VK_NULL_HANDLE));
    }
    check(vkQueueWaitIdle(queue));
  }

  boolean drawsToLinear(int format) {
    try (MemoryStack stack = stackPush()) {
      var properties = VkFormatProperties.calloc(stack);
      vkGetPhysicalDeviceFormatProperties(device.getPhysicalDevice(), format, properties);
      return (properties.linearTilingFeatures() & VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT)
          != 0;
    }
  }

  /** Returns a view of all levels of an image. */
  long view(long image, int format, int aspect) {
    try (MemoryStack stack = stackPush()) {
      var info =
          VkImageViewCreateInfo.calloc(stack)
              .sType$Default()
              .image(image)
              .viewType(VK_IMAGE_VIEW_TYPE_2D)
              .format(format);
      info.subresourceRange().set(aspect, 0, VK_REMAINING_MIP_LEVELS, 0, 1);
      return create(VK10::vkDestroyImageView, out -> vkCreateImageView(device, info, null, out));
    }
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
  Mapped buffer(int usage, ByteBuffer bytes) {
    try (MemoryStack stack = stackPush()) {
      var info =
          VkBufferCreateInfo.calloc(stack).sType$Default().size(bytes.remaining()).usage(usage);
      long buffer = create(VK10::vkDestroyBuffer, out -> vkCreateBuffer(device, info, null, out));
      var needs = VkMemoryRequirements.calloc(stack);
      vkGetBufferMemoryRequirements(device, buffer, needs);
      Mapped memory = allocate(needs.size(), stack);
      check(vkBindBufferMemory(device, buffer, memory.handle(), 0));
      memByteBuffer(memory.address(), bytes.remaining()).put(bytes);
      return new Mapped(buffer, memory.address());
    }
  }

  Mapped image(int format, int usage, int tiling, int width, int height, int levels) {
    try (MemoryStack stack = stackPush()) {
      var info =
          VkImageCreateInfo.calloc(stack)
              .sType$Default()
              .imageType(VK_IMAGE_TYPE_2D)
              .format(format)
              .mipLevels(levels)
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

  /** A software driver has one memory type, which is the host's own. */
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
