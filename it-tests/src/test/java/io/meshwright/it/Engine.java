package io.meshwright.it;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.EXTDebugUtils.VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT;
import static org.lwjgl.vulkan.EXTDebugUtils.VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT;
import static org.lwjgl.vulkan.EXTDebugUtils.VK_DEBUG_UTILS_MESSAGE_TYPE_GENERAL_BIT_EXT;
import static org.lwjgl.vulkan.EXTDebugUtils.VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT;
import static org.lwjgl.vulkan.EXTDebugUtils.VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT;
import static org.lwjgl.vulkan.EXTDebugUtils.vkCreateDebugUtilsMessengerEXT;
import static org.lwjgl.vulkan.EXTDebugUtils.vkDestroyDebugUtilsMessengerEXT;
import static org.lwjgl.vulkan.EXTValidationFeatures.VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_MEMORY_READ_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_MEMORY_WRITE_BIT;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_TRANSFER_SRC_BIT;
import static org.lwjgl.vulkan.VK10.VK_FALSE;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_D16_UNORM;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_COLOR_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_DEPTH_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_GENERAL;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_UNDEFINED;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_TYPE_2D;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_SAMPLED_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSFER_DST_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSFER_SRC_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_VIEW_TYPE_2D;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_VIEW_TYPE_2D_ARRAY;
import static org.lwjgl.vulkan.VK10.VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_HOST_BIT;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;
import static org.lwjgl.vulkan.VK10.vkAllocateCommandBuffers;
import static org.lwjgl.vulkan.VK10.vkAllocateMemory;
import static org.lwjgl.vulkan.VK10.vkBeginCommandBuffer;
import static org.lwjgl.vulkan.VK10.vkBindBufferMemory;
import static org.lwjgl.vulkan.VK10.vkBindImageMemory;
import static org.lwjgl.vulkan.VK10.vkCmdCopyBufferToImage;
import static org.lwjgl.vulkan.VK10.vkCmdPipelineBarrier;
import static org.lwjgl.vulkan.VK10.vkCreateBuffer;
import static org.lwjgl.vulkan.VK10.vkCreateCommandPool;
import static org.lwjgl.vulkan.VK10.vkCreateDevice;
import static org.lwjgl.vulkan.VK10.vkCreateImage;
import static org.lwjgl.vulkan.VK10.vkCreateImageView;
import static org.lwjgl.vulkan.VK10.vkCreateInstance;
import static org.lwjgl.vulkan.VK10.vkDestroyDevice;
import static org.lwjgl.vulkan.VK10.vkDestroyInstance;
import static org.lwjgl.vulkan.VK10.vkEndCommandBuffer;
import static org.lwjgl.vulkan.VK10.vkEnumeratePhysicalDevices;
import static org.lwjgl.vulkan.VK10.vkGetBufferMemoryRequirements;
import static org.lwjgl.vulkan.VK10.vkGetDeviceQueue;
import static org.lwjgl.vulkan.VK10.vkGetImageMemoryRequirements;
import static org.lwjgl.vulkan.VK10.vkGetPhysicalDeviceMemoryProperties;
import static org.lwjgl.vulkan.VK10.vkMapMemory;
import static org.lwjgl.vulkan.VK10.vkQueueSubmit;
import static org.lwjgl.vulkan.VK10.vkQueueWaitIdle;
import static org.lwjgl.vulkan.VK11.vkGetPhysicalDeviceFeatures2;
import static org.lwjgl.vulkan.VK13.VK_API_VERSION_1_3;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkAllocationCallbacks;
import org.lwjgl.vulkan.VkApplicationInfo;
import org.lwjgl.vulkan.VkBufferCreateInfo;
import org.lwjgl.vulkan.VkBufferImageCopy;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkCommandBufferAllocateInfo;
import org.lwjgl.vulkan.VkCommandBufferBeginInfo;
import org.lwjgl.vulkan.VkCommandPoolCreateInfo;
import org.lwjgl.vulkan.VkDebugUtilsMessengerCallbackDataEXT;
import org.lwjgl.vulkan.VkDebugUtilsMessengerCallbackEXT;
import org.lwjgl.vulkan.VkDebugUtilsMessengerCreateInfoEXT;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkDeviceCreateInfo;
import org.lwjgl.vulkan.VkDeviceQueueCreateInfo;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkImageMemoryBarrier;
import org.lwjgl.vulkan.VkImageViewCreateInfo;
import org.lwjgl.vulkan.VkInstance;
import org.lwjgl.vulkan.VkInstanceCreateInfo;
import org.lwjgl.vulkan.VkMemoryAllocateInfo;
import org.lwjgl.vulkan.VkMemoryBarrier;
import org.lwjgl.vulkan.VkMemoryRequirements;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkPhysicalDeviceFeatures2;
import org.lwjgl.vulkan.VkPhysicalDeviceMemoryProperties;
import org.lwjgl.vulkan.VkPhysicalDeviceMeshShaderFeaturesEXT;
import org.lwjgl.vulkan.VkPhysicalDeviceRobustness2FeaturesEXT;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan11Features;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan12Features;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan13Features;
import org.lwjgl.vulkan.VkQueue;
import org.lwjgl.vulkan.VkSubmitInfo;
import org.lwjgl.vulkan.VkValidationFeaturesEXT;

/**
 * An engine's own Vulkan 1.3 device, in LWJGL alone, under the validation layer with its
 * synchronization checks. The outside project {@code embedding} compiles this file too.
 */
final class Engine implements AutoCloseable {
  static final int QUEUE_FAMILY = 0;

  final VkInstance instance;
  final VkPhysicalDevice physicalDevice;
  final VkDevice device;
  final VkQueue queue;

  /** The layer's warnings and errors. */
  final List<String> messages = new CopyOnWriteArrayList<>();

  private final Deque<Runnable> cleanup = new ArrayDeque<>();
  private final long pool;

  /** A buffer, and its memory as the host sees it. */
  record Buffer(long handle, int usage, ByteBuffer bytes) {}

  record Image(long handle, long view, int aspect, int layers) {}

  interface Destroyer {
    void destroy(VkDevice device, long handle, VkAllocationCallbacks allocator);
  }

  /** Enables exactly these, on the first device that has mesh shaders. */
  Engine(Set<String> extensions, Set<String> features) {
    try (MemoryStack stack = stackPush()) {
      instance = createInstance(stack);
      physicalDevice = findDevice(stack);
      var core = VkPhysicalDeviceFeatures2.calloc(stack).sType$Default();
      var v11 = VkPhysicalDeviceVulkan11Features.calloc(stack).sType$Default();
      var v12 = VkPhysicalDeviceVulkan12Features.calloc(stack).sType$Default();
      var v13 = VkPhysicalDeviceVulkan13Features.calloc(stack).sType$Default();
      var mesh = VkPhysicalDeviceMeshShaderFeaturesEXT.calloc(stack).sType$Default();
      var robust = VkPhysicalDeviceRobustness2FeaturesEXT.calloc(stack).sType$Default();
      core.pNext(v11).pNext(v12).pNext(v13);
      if (extensions.contains("VK_EXT_mesh_shader")) {
        core.pNext(mesh);
      }
      if (extensions.contains("VK_EXT_robustness2")) {
        core.pNext(robust);
      }
      features.forEach(name -> enable(name, core.features(), v11, v12, v13, mesh, robust));
      var info =
          VkDeviceCreateInfo.calloc(stack)
              .sType$Default()
              .pNext(core.address())
              .ppEnabledExtensionNames(names(stack, extensions))
              .pQueueCreateInfos(
                  VkDeviceQueueCreateInfo.calloc(1, stack)
                      .sType$Default()
                      .queueFamilyIndex(QUEUE_FAMILY)
                      .pQueuePriorities(stack.floats(1)));
      PointerBuffer out = stack.mallocPointer(1);
      check(vkCreateDevice(physicalDevice, info, null, out));
      device = new VkDevice(out.get(0), physicalDevice, info, VK_API_VERSION_1_3);
      cleanup.push(() -> vkDestroyDevice(device, null));
      vkGetDeviceQueue(device, QUEUE_FAMILY, 0, out);
      queue = new VkQueue(out.get(0), device);
      var poolInfo = VkCommandPoolCreateInfo.calloc(stack).sType$Default();
      pool = own(VK10::vkDestroyCommandPool, h -> vkCreateCommandPool(device, poolInfo, null, h));
    }
  }

  /** LWJGL's setters have the names of Vulkan's members. */
  static void enable(String feature, Object... structures) {
    for (Object structure : structures) {
      for (var method : structure.getClass().getMethods()) {
        if (method.getName().equals(feature) && method.getParameterCount() == 1) {
          try {
            method.invoke(structure, true);
            return;
          } catch (ReflectiveOperationException e) {
            throw new LinkageError(feature, e);
          }
        }
      }
    }
    throw new IllegalArgumentException("Vulkan has no feature " + feature);
  }

  private VkInstance createInstance(MemoryStack stack) {
    var callback =
        VkDebugUtilsMessengerCallbackEXT.create(
            (severity, types, data, user) -> {
              messages.add(VkDebugUtilsMessengerCallbackDataEXT.create(data).pMessageString());
              return VK_FALSE;
            });
    cleanup.push(callback::free);
    var extensions = Set.of("VK_EXT_debug_utils", "VK_EXT_validation_features");
    var info =
        VkInstanceCreateInfo.calloc(stack)
            .sType$Default()
            .pApplicationInfo(
                VkApplicationInfo.calloc(stack).sType$Default().apiVersion(VK_API_VERSION_1_3))
            .ppEnabledLayerNames(names(stack, Set.of("VK_LAYER_KHRONOS_validation")))
            .ppEnabledExtensionNames(names(stack, extensions))
            .pNext(
                VkValidationFeaturesEXT.calloc(stack)
                    .sType$Default()
                    .pEnabledValidationFeatures(
                        stack.ints(VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT)));
    PointerBuffer pointer = stack.mallocPointer(1);
    check(vkCreateInstance(info, null, pointer));
    VkInstance created = new VkInstance(pointer.get(0), info);
    cleanup.push(() -> vkDestroyInstance(created, null));
    var listener =
        VkDebugUtilsMessengerCreateInfoEXT.calloc(stack)
            .sType$Default()
            .messageSeverity(
                VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT
                    | VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT)
            .messageType(
                VK_DEBUG_UTILS_MESSAGE_TYPE_GENERAL_BIT_EXT
                    | VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT
                    | VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT)
            .pfnUserCallback(callback);
    LongBuffer out = stack.mallocLong(1);
    check(vkCreateDebugUtilsMessengerEXT(created, listener, null, out));
    long messenger = out.get(0);
    cleanup.push(() -> vkDestroyDebugUtilsMessengerEXT(created, messenger, null));
    return created;
  }

  private VkPhysicalDevice findDevice(MemoryStack stack) {
    IntBuffer count = stack.ints(16);
    PointerBuffer handles = stack.mallocPointer(16);
    vkEnumeratePhysicalDevices(instance, count, handles);
    for (int i = 0; i < count.get(0); i++) {
      var candidate = new VkPhysicalDevice(handles.get(i), instance);
      var mesh = VkPhysicalDeviceMeshShaderFeaturesEXT.calloc(stack).sType$Default();
      vkGetPhysicalDeviceFeatures2(
          candidate, VkPhysicalDeviceFeatures2.calloc(stack).sType$Default().pNext(mesh));
      if (mesh.meshShader()) {
        return candidate;
      }
    }
    throw new IllegalStateException("No device has mesh shaders");
  }

  private static PointerBuffer names(MemoryStack stack, Set<String> names) {
    PointerBuffer pointers = stack.mallocPointer(names.size());
    names.forEach(name -> pointers.put(stack.UTF8(name)));
    return pointers.flip();
  }

  static void check(int result) {
    if (result != VK_SUCCESS) {
      throw new IllegalStateException("VkResult " + result);
    }
  }

  /** Creates an object that lives as long as the engine. */
  long own(Destroyer destroyer, ToIntFunction<LongBuffer> creator) {
    try (MemoryStack stack = stackPush()) {
      LongBuffer out = stack.mallocLong(1);
      check(creator.applyAsInt(out));
      long handle = out.get(0);
      cleanup.push(() -> destroyer.destroy(device, handle, null));
      return handle;
    }
  }

  private long memory(VkMemoryRequirements needs, int flags, MemoryStack stack) {
    var types = VkPhysicalDeviceMemoryProperties.calloc(stack);
    vkGetPhysicalDeviceMemoryProperties(physicalDevice, types);
    int type =
        IntStream.range(0, types.memoryTypeCount())
            .filter(i -> (needs.memoryTypeBits() >> i & 1) != 0)
            .filter(i -> (types.memoryTypes(i).propertyFlags() & flags) == flags)
            .findFirst()
            .orElseThrow();
    var info =
        VkMemoryAllocateInfo.calloc(stack)
            .sType$Default()
            .allocationSize(needs.size())
            .memoryTypeIndex(type);
    return own(VK10::vkFreeMemory, out -> vkAllocateMemory(device, info, null, out));
  }

  /** Returns zeros. */
  Buffer buffer(int size, int usage) {
    try (MemoryStack stack = stackPush()) {
      var info = VkBufferCreateInfo.calloc(stack).sType$Default().size(size).usage(usage);
      long buffer = own(VK10::vkDestroyBuffer, out -> vkCreateBuffer(device, info, null, out));
      var needs = VkMemoryRequirements.calloc(stack);
      vkGetBufferMemoryRequirements(device, buffer, needs);
      int flags = VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;
      long memory = memory(needs, flags, stack);
      check(vkBindBufferMemory(device, buffer, memory, 0));
      PointerBuffer address = stack.mallocPointer(1);
      check(vkMapMemory(device, memory, 0, size, 0, address));
      MemoryUtil.memSet(address.get(0), 0, size);
      return new Buffer(buffer, usage, MemoryUtil.memByteBuffer(address.get(0), size));
    }
  }

  /** Returns a square image in {@code VK_IMAGE_LAYOUT_GENERAL}, with a view of all its layers. */
  Image image(int format, int size, int layers, int usage) {
    boolean depth = format == VK_FORMAT_D16_UNORM;
    int aspect = depth ? VK_IMAGE_ASPECT_DEPTH_BIT : VK_IMAGE_ASPECT_COLOR_BIT;
    try (MemoryStack stack = stackPush()) {
      var info =
          VkImageCreateInfo.calloc(stack)
              .sType$Default()
              .imageType(VK_IMAGE_TYPE_2D)
              .format(format)
              .mipLevels(1)
              .arrayLayers(layers)
              .samples(1)
              .usage(usage | VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT);
      info.extent().set(size, size, 1);
      long image = own(VK10::vkDestroyImage, out -> vkCreateImage(device, info, null, out));
      var needs = VkMemoryRequirements.calloc(stack);
      vkGetImageMemoryRequirements(device, image, needs);
      check(vkBindImageMemory(device, image, memory(needs, 0, stack), 0));
      var viewInfo =
          VkImageViewCreateInfo.calloc(stack)
              .sType$Default()
              .image(image)
              .format(format)
              .viewType(layers == 1 ? VK_IMAGE_VIEW_TYPE_2D : VK_IMAGE_VIEW_TYPE_2D_ARRAY);
      viewInfo.subresourceRange().set(aspect, 0, 1, 0, layers);
      long view = own(VK10::vkDestroyImageView, h -> vkCreateImageView(device, viewInfo, null, h));
      Image result = new Image(image, view, aspect, layers);
      VkCommandBuffer commands = begin();
      transition(commands, result, VK_IMAGE_LAYOUT_UNDEFINED, VK_IMAGE_LAYOUT_GENERAL);
      run(commands);
      return result;
    }
  }

  static void transition(VkCommandBuffer commands, Image image, int from, int to) {
    try (MemoryStack stack = stackPush()) {
      var barrier =
          VkImageMemoryBarrier.calloc(1, stack)
              .sType$Default()
              .image(image.handle())
              .oldLayout(from)
              .newLayout(to)
              .srcAccessMask(VK_ACCESS_MEMORY_WRITE_BIT)
              .dstAccessMask(VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT);
      barrier.subresourceRange().set(image.aspect(), 0, 1, 0, image.layers());
      int all = VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
      vkCmdPipelineBarrier(commands, all, all, 0, null, null, barrier);
    }
  }

  /** Returns an image to sample, of these bytes. */
  Image texture(int format, int size, int layers, byte[] texels) {
    Image image = image(format, size, layers, VK_IMAGE_USAGE_SAMPLED_BIT);
    Buffer staging = buffer(texels.length, VK_BUFFER_USAGE_TRANSFER_SRC_BIT);
    staging.bytes().put(0, texels);
    try (MemoryStack stack = stackPush()) {
      VkCommandBuffer commands = begin();
      int layout = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
      transition(commands, image, VK_IMAGE_LAYOUT_GENERAL, layout);
      vkCmdCopyBufferToImage(
          commands, staging.handle(), image.handle(), layout, whole(image, size, stack));
      transition(commands, image, layout, VK_IMAGE_LAYOUT_GENERAL);
      run(commands);
    }
    return image;
  }

  static VkBufferImageCopy.Buffer whole(Image image, int size, MemoryStack stack) {
    var region = VkBufferImageCopy.calloc(1, stack);
    region.imageSubresource().set(image.aspect(), 0, 0, image.layers());
    region.imageExtent().set(size, size, 1);
    return region;
  }

  /** Begins a command buffer that may be submitted more than once. */
  VkCommandBuffer begin() {
    try (MemoryStack stack = stackPush()) {
      var info =
          VkCommandBufferAllocateInfo.calloc(stack)
              .sType$Default()
              .commandPool(pool)
              .commandBufferCount(1);
      PointerBuffer out = stack.mallocPointer(1);
      check(vkAllocateCommandBuffers(device, info, out));
      var commands = new VkCommandBuffer(out.get(0), device);
      check(vkBeginCommandBuffer(commands, VkCommandBufferBeginInfo.calloc(stack).sType$Default()));
      return commands;
    }
  }

  /** Orders everything before it against everything after it, and against the host. */
  static void barrier(VkCommandBuffer commands) {
    try (MemoryStack stack = stackPush()) {
      var barrier =
          VkMemoryBarrier.calloc(1, stack)
              .sType$Default()
              .srcAccessMask(VK_ACCESS_MEMORY_WRITE_BIT)
              .dstAccessMask(VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT);
      int all = VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
      vkCmdPipelineBarrier(commands, all, all | VK_PIPELINE_STAGE_HOST_BIT, 0, barrier, null, null);
    }
  }

  /** Ends a command buffer, submits it and waits. */
  void run(VkCommandBuffer commands) {
    barrier(commands);
    check(vkEndCommandBuffer(commands));
    try (MemoryStack stack = stackPush()) {
      var info =
          VkSubmitInfo.calloc(stack).sType$Default().pCommandBuffers(stack.pointers(commands));
      check(vkQueueSubmit(queue, info, VK_NULL_HANDLE));
      check(vkQueueWaitIdle(queue));
    }
  }

  /** Destroys everything, and throws if the layer has said anything, also of objects left over. */
  @Override
  public void close() {
    while (!cleanup.isEmpty()) {
      cleanup.pop().run();
    }
    if (!messages.isEmpty()) {
      throw new IllegalStateException(String.join("\n", messages));
    }
  }
}
