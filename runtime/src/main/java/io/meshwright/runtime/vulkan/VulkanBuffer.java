package io.meshwright.runtime.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.system.MemoryUtil.memByteBuffer;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_INDEX_BUFFER_BIT;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_STORAGE_BUFFER_BIT;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_TRANSFER_DST_BIT;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_TRANSFER_SRC_BIT;
import static org.lwjgl.vulkan.VK10.vkCmdCopyBuffer;
import static org.lwjgl.vulkan.VK10.vkCmdFillBuffer;

import io.meshwright.runtime.driver.DriverBuffer;
import java.nio.ByteBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkBufferCopy;
import org.lwjgl.vulkan.VkCommandBuffer;

/** A storage buffer in the device's memory, which the host reaches through copies. */
final class VulkanBuffer implements DriverBuffer, BufferRange {
  private final Context context;
  private final Cleanup cleanup;
  private final Hazards.History history = new Hazards.History();
  private final long handle;
  private final long start;
  private final int size;
  private final int usage;

  VulkanBuffer(Context context, int size, Cleanup cleanup) {
    this.context = context;
    this.cleanup = cleanup;
    this.size = size;
    // Vulkan has no empty buffers, and fills whole words. Descriptors give shaders the true size.
    long padded = Math.max(4, (size + 3L) & -4);
    start = 0;
    usage =
        VK_BUFFER_USAGE_STORAGE_BUFFER_BIT
            | VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT
            | VK_BUFFER_USAGE_INDEX_BUFFER_BIT
            | VK_BUFFER_USAGE_TRANSFER_SRC_BIT
            | VK_BUFFER_USAGE_TRANSFER_DST_BIT;
    handle =
        context.allocator().buffer(padded, usage, Allocator.Placement.DEVICE, cleanup).buffer();
    VkCommandBuffer commands = context.timeline().nextOutsideRenderPass().commands();
    context.hazards().transfer(commands, history, true);
    vkCmdFillBuffer(commands, handle, 0, padded, 0);
  }

  /** Stands for bytes of a buffer that someone else owns. */
  VulkanBuffer(Context context, long handle, long start, int size, int usage) {
    this.context = context;
    this.cleanup = new Cleanup();
    this.handle = handle;
    this.start = start;
    this.size = size;
    this.usage = usage;
  }

  /** Refuses a use that the buffer was not created for. */
  void require(BufferUse use) {
    use.require(handle, usage);
  }

  boolean overlaps(BufferRange other) {
    return other.handle() == handle
        && other.offset() < start + size
        && start < other.offset() + other.size();
  }

  @Override
  public long offset() {
    return start;
  }

  @Override
  public long handle() {
    return handle;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Hazards.History history() {
    return history;
  }

  @Override
  public void write(int offset, ByteBuffer source) {
    require(BufferUse.WRITE);
    int total = source.remaining();
    for (int done = 0; done < total; ) {
      int piece = Math.min(total - done, Batch.STAGING_BLOCK);
      Batch batch = context.timeline().nextOutsideRenderPass();
      int staged = batch.staging().reserve(piece);
      Allocator.Block block = batch.staging().block();
      memByteBuffer(block.address() + staged, piece)
          .put(0, source, source.position() + done, piece);
      context.hazards().transfer(batch.commands(), history, true);
      copy(batch.commands(), block.buffer(), staged, handle, start + offset + done, piece);
      done += piece;
    }
  }

  @Override
  public void read(int offset, ByteBuffer destination) {
    require(BufferUse.READ);
    int total = destination.remaining();
    for (int done = 0; done < total; ) {
      int piece = Math.min(total - done, Readback.PIECE);
      long from = start + offset + done;
      ByteBuffer bytes =
          context
              .readback()
              .fetch(
                  piece,
                  (commands, buffer) -> {
                    context.hazards().transfer(commands, history, false);
                    copy(commands, handle, from, buffer, 0, piece);
                  });
      destination.put(destination.position() + done, bytes, 0, piece);
      done += piece;
    }
  }

  private static void copy(
      VkCommandBuffer commands, long from, long fromOffset, long to, long toOffset, int bytes) {
    try (MemoryStack stack = stackPush()) {
      vkCmdCopyBuffer(
          commands,
          from,
          to,
          VkBufferCopy.calloc(1, stack).srcOffset(fromOffset).dstOffset(toOffset).size(bytes));
    }
  }

  @Override
  public void close() {
    context.timeline().retire(cleanup, size);
  }
}
