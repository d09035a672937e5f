package io.meshwright.runtime.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_TRANSFER_SRC_BIT;
import static org.lwjgl.vulkan.VK10.VK_COMMAND_BUFFER_LEVEL_PRIMARY;
import static org.lwjgl.vulkan.VK10.VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT;
import static org.lwjgl.vulkan.VK10.VK_COMMAND_POOL_CREATE_TRANSIENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_NOT_READY;
import static org.lwjgl.vulkan.VK10.vkAllocateCommandBuffers;
import static org.lwjgl.vulkan.VK10.vkBeginCommandBuffer;
import static org.lwjgl.vulkan.VK10.vkCreateCommandPool;
import static org.lwjgl.vulkan.VK10.vkCreateFence;
import static org.lwjgl.vulkan.VK10.vkEndCommandBuffer;
import static org.lwjgl.vulkan.VK10.vkGetFenceStatus;
import static org.lwjgl.vulkan.VK10.vkQueueSubmit;
import static org.lwjgl.vulkan.VK10.vkResetCommandPool;
import static org.lwjgl.vulkan.VK10.vkResetFences;
import static org.lwjgl.vulkan.VK10.vkWaitForFences;

import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkCommandBufferAllocateInfo;
import org.lwjgl.vulkan.VkCommandBufferBeginInfo;
import org.lwjgl.vulkan.VkCommandPoolCreateInfo;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkFenceCreateInfo;
import org.lwjgl.vulkan.VkSubmitInfo;

/** One submission: a command buffer, and everything that must live until it has run. */
final class Batch implements Recording {
  /** The most that one copy from the host moves. */
  static final int STAGING_BLOCK = 4 << 20;

  // Past one of these a batch is sent on its way, so that memory does not grow with the work.
  private static final int MAX_BYTES = 16 << 20;
  private static final int MAX_COMMANDS = 8192;

  private final Gpu gpu;
  private final long pool;
  private final long fence;
  private final VkCommandBuffer commands;
  private final HostArena uniforms;
  private final HostArena staging;
  private final DescriptorArena descriptors;
  private final Cleanup retired = new Cleanup();
  private long retiredBytes;
  private int commandCount;
  private long serial;
  private long waitFor;
  private int waitStage;
  private long signal;

  Batch(Gpu gpu, Allocator allocator, Cleanup cleanup) {
    this.gpu = gpu;
    VkDevice device = gpu.device();
    try (MemoryStack stack = stackPush()) {
      var poolInfo =
          VkCommandPoolCreateInfo.calloc(stack)
              .sType$Default()
              .flags(VK_COMMAND_POOL_CREATE_TRANSIENT_BIT)
              .queueFamilyIndex(gpu.queueFamily());
      pool =
          gpu.create(
              "a command pool",
              cleanup,
              VK10::vkDestroyCommandPool,
              out -> vkCreateCommandPool(device, poolInfo, null, out));
      var fenceInfo = VkFenceCreateInfo.calloc(stack).sType$Default();
      fence =
          gpu.create(
              "a fence",
              cleanup,
              VK10::vkDestroyFence,
              out -> vkCreateFence(device, fenceInfo, null, out));
      var info =
          VkCommandBufferAllocateInfo.calloc(stack)
              .sType$Default()
              .commandPool(pool)
              .level(VK_COMMAND_BUFFER_LEVEL_PRIMARY)
              .commandBufferCount(1);
      PointerBuffer pointer = stack.mallocPointer(1);
      Results.check(vkAllocateCommandBuffers(device, info, pointer), "create a command buffer");
      commands = new VkCommandBuffer(pointer.get(0), device);
    }
    uniforms = HostArena.forUniforms(gpu, allocator, cleanup);
    staging =
        new HostArena(allocator, VK_BUFFER_USAGE_TRANSFER_SRC_BIT, STAGING_BLOCK, 16, cleanup);
    descriptors = new DescriptorArena(gpu, cleanup);
    cleanup.add(retired);
  }

  @Override
  public VkCommandBuffer commands() {
    return commands;
  }

  @Override
  public HostArena uniforms() {
    return uniforms;
  }

  HostArena staging() {
    return staging;
  }

  @Override
  public DescriptorArena descriptors() {
    return descriptors;
  }

  /** Returns a positive number that differs for every use of every batch. */
  @Override
  public long serial() {
    return serial;
  }

  /** Counts a draw or a copy. */
  void countCommand() {
    commandCount++;
  }

  /** Runs {@code free} when this batch has ended. It gives back about so many bytes. */
  void retire(Runnable free, long bytes) {
    retired.add(free);
    retiredBytes += bytes;
    commandCount++;
  }

  /** Makes a stage of this submission wait for one semaphore, and its end signal another. */
  void synchronize(long waitFor, int waitStage, long signal) {
    this.waitFor = waitFor;
    this.waitStage = waitStage;
    this.signal = signal;
  }

  boolean isFull() {
    return commandCount >= MAX_COMMANDS
        || uniforms.used() + staging.used() + retiredBytes >= MAX_BYTES;
  }

  void begin(long newSerial) {
    serial = newSerial;
    waitFor = 0;
    try (MemoryStack stack = stackPush()) {
      var info =
          VkCommandBufferBeginInfo.calloc(stack)
              .sType$Default()
              .flags(VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT);
      Results.check(vkBeginCommandBuffer(commands, info), "start recording");
    }
  }

  /** Starts the work. Submitting also makes the host's flushed writes visible to it. */
  void submit() {
    uniforms.flush();
    staging.flush();
    Results.check(vkEndCommandBuffer(commands), "record commands");
    try (MemoryStack stack = stackPush()) {
      var info =
          VkSubmitInfo.calloc(stack).sType$Default().pCommandBuffers(stack.pointers(commands));
      if (waitFor != 0) {
        info.waitSemaphoreCount(1)
            .pWaitSemaphores(stack.longs(waitFor))
            .pWaitDstStageMask(stack.ints(waitStage))
            .pSignalSemaphores(stack.longs(signal));
      }
      Results.check(vkQueueSubmit(gpu.queue(), info, fence), "start work");
    }
  }

  /** Returns whether the submitted work has ended, without waiting. */
  boolean hasEnded() {
    int status = vkGetFenceStatus(gpu.device(), fence);
    if (status == VK_NOT_READY) {
      return false;
    }
    Results.check(status, "finish work");
    return true;
  }

  /** Waits for the submitted work, frees what was retired, and makes the batch ready to begin. */
  void finish() {
    Results.check(vkWaitForFences(gpu.device(), fence, true, -1L), "finish work");
    Results.check(vkResetFences(gpu.device(), fence), "reset a fence");
    Results.check(vkResetCommandPool(gpu.device(), pool, 0), "reset a command pool");
    descriptors.reset();
    uniforms.reset();
    staging.reset();
    retired.run();
    retiredBytes = 0;
    commandCount = 0;
  }
}
