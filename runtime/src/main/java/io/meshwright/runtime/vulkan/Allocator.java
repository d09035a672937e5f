package io.meshwright.runtime.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.util.vma.Vma.VMA_ALLOCATION_CREATE_HOST_ACCESS_RANDOM_BIT;
import static org.lwjgl.util.vma.Vma.VMA_ALLOCATION_CREATE_HOST_ACCESS_SEQUENTIAL_WRITE_BIT;
import static org.lwjgl.util.vma.Vma.VMA_ALLOCATION_CREATE_MAPPED_BIT;
import static org.lwjgl.util.vma.Vma.VMA_ALLOCATOR_CREATE_EXTERNALLY_SYNCHRONIZED_BIT;
import static org.lwjgl.util.vma.Vma.VMA_MEMORY_USAGE_AUTO;
import static org.lwjgl.util.vma.Vma.VMA_MEMORY_USAGE_AUTO_PREFER_DEVICE;
import static org.lwjgl.util.vma.Vma.vmaCreateAllocator;
import static org.lwjgl.util.vma.Vma.vmaCreateBuffer;
import static org.lwjgl.util.vma.Vma.vmaCreateImage;
import static org.lwjgl.util.vma.Vma.vmaDestroyAllocator;
import static org.lwjgl.util.vma.Vma.vmaDestroyBuffer;
import static org.lwjgl.util.vma.Vma.vmaDestroyImage;
import static org.lwjgl.util.vma.Vma.vmaFlushAllocations;
import static org.lwjgl.util.vma.Vma.vmaInvalidateAllocations;
import static org.lwjgl.vulkan.VK12.VK_API_VERSION_1_2;

import io.meshwright.runtime.DeviceException;
import java.nio.LongBuffer;
import java.util.function.IntSupplier;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.util.vma.VmaAllocationCreateInfo;
import org.lwjgl.util.vma.VmaAllocationInfo;
import org.lwjgl.util.vma.VmaAllocatorCreateInfo;
import org.lwjgl.util.vma.VmaVulkanFunctions;
import org.lwjgl.vulkan.VkBufferCreateInfo;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkPhysicalDevice;

/** Gives buffers and images their memory, through the Vulkan Memory Allocator. */
final class Allocator {
  private final long vma;
  private Runnable reclaim = () -> {};

  /** Who uses a buffer's memory. */
  enum Placement {
    DEVICE(VMA_MEMORY_USAGE_AUTO_PREFER_DEVICE, 0),
    HOST_WRITES(
        VMA_MEMORY_USAGE_AUTO,
        VMA_ALLOCATION_CREATE_MAPPED_BIT | VMA_ALLOCATION_CREATE_HOST_ACCESS_SEQUENTIAL_WRITE_BIT),
    HOST_READS(
        VMA_MEMORY_USAGE_AUTO,
        VMA_ALLOCATION_CREATE_MAPPED_BIT | VMA_ALLOCATION_CREATE_HOST_ACCESS_RANDOM_BIT);

    private final int usage;
    private final int flags;

    Placement(int usage, int flags) {
      this.usage = usage;
      this.flags = flags;
    }
  }

  /**
   * A buffer with its memory.
   *
   * @param address where it is mapped, unless it is on the {@link Placement#DEVICE}
   */
  record Block(long buffer, long allocation, long size, long address) {}

  Allocator(Gpu gpu, Cleanup cleanup) {
    VkPhysicalDevice physical = gpu.device().getPhysicalDevice();
    try (MemoryStack stack = stackPush()) {
      var info =
          VmaAllocatorCreateInfo.calloc(stack)
              .flags(VMA_ALLOCATOR_CREATE_EXTERNALLY_SYNCHRONIZED_BIT)
              .instance(physical.getInstance())
              .physicalDevice(physical)
              .device(gpu.device())
              .vulkanApiVersion(VK_API_VERSION_1_2)
              .pVulkanFunctions(
                  VmaVulkanFunctions.calloc(stack).set(physical.getInstance(), gpu.device()));
      PointerBuffer out = stack.mallocPointer(1);
      Results.check(vmaCreateAllocator(info, out), "create a memory allocator");
      vma = out.get(0);
    } catch (LinkageError e) {
      throw new DeviceException("LWJGL's Vulkan Memory Allocator does not load here: " + e, e);
    }
    cleanup.add(() -> vmaDestroyAllocator(vma));
  }

  /** Sets what frees memory, before an allocation that found none is tried once more. */
  void whenFull(Runnable newReclaim) {
    reclaim = newReclaim;
  }

  /** Returns a buffer that lives until {@code cleanup} runs. */
  Block buffer(long size, int usage, Placement placement, Cleanup cleanup) {
    try (MemoryStack stack = stackPush()) {
      var info = VkBufferCreateInfo.calloc(stack).sType$Default().size(size).usage(usage);
      var memory =
          VmaAllocationCreateInfo.calloc(stack).usage(placement.usage).flags(placement.flags);
      var result = VmaAllocationInfo.calloc(stack);
      LongBuffer buffer = stack.mallocLong(1);
      PointerBuffer allocation = stack.mallocPointer(1);
      Results.check(
          attempt(() -> vmaCreateBuffer(vma, info, memory, buffer, allocation, result)),
          "allocate a buffer of " + size + " bytes");
      Block block = new Block(buffer.get(0), allocation.get(0), size, result.pMappedData());
      cleanup.add(() -> vmaDestroyBuffer(vma, block.buffer(), block.allocation()));
      return block;
    }
  }

  /** Returns an image on the device that lives until {@code cleanup} runs. */
  long image(VkImageCreateInfo info, Cleanup cleanup) {
    try (MemoryStack stack = stackPush()) {
      var memory = VmaAllocationCreateInfo.calloc(stack).usage(Placement.DEVICE.usage);
      LongBuffer image = stack.mallocLong(1);
      PointerBuffer pointer = stack.mallocPointer(1);
      Results.check(
          attempt(() -> vmaCreateImage(vma, info, memory, image, pointer, null)),
          "allocate an image of " + info.extent().width() + " x " + info.extent().height());
      long handle = image.get(0);
      long allocation = pointer.get(0);
      cleanup.add(() -> vmaDestroyImage(vma, handle, allocation));
      return handle;
    }
  }

  private int attempt(IntSupplier allocation) {
    int result = allocation.getAsInt();
    if (Results.isOutOfMemory(result)) {
      reclaim.run();
      return allocation.getAsInt();
    }
    return result;
  }

  /** Lets the device see what the host wrote, in memory that is not coherent. */
  void flush(Block block) {
    // LWJGL's form for one allocation drops the result.
    try (MemoryStack stack = stackPush()) {
      Results.check(
          vmaFlushAllocations(vma, stack.pointers(block.allocation()), null, null), "flush memory");
    }
  }

  /** Lets the host see what the device wrote, in memory that is not coherent. */
  void invalidate(Block block) {
    try (MemoryStack stack = stackPush()) {
      Results.check(
          vmaInvalidateAllocations(vma, stack.pointers(block.allocation()), null, null),
          "read memory");
    }
  }
}
