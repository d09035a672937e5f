package io.meshwright.runtime.vulkan;

import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_INDEX_BUFFER_BIT;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_STORAGE_BUFFER_BIT;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_TRANSFER_DST_BIT;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_TRANSFER_SRC_BIT;

/** What a buffer must have been created for. The back end's own buffers allow each. */
enum BufferUse {
  STORAGE(VK_BUFFER_USAGE_STORAGE_BUFFER_BIT, "STORAGE_BUFFER", "be a storage"),
  COMMANDS(VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT, "INDIRECT_BUFFER", "hold commands or their count"),
  INDICES(VK_BUFFER_USAGE_INDEX_BUFFER_BIT, "INDEX_BUFFER", "hold indices"),
  READ(VK_BUFFER_USAGE_TRANSFER_SRC_BIT, "TRANSFER_SRC", "be read by the host"),
  WRITE(VK_BUFFER_USAGE_TRANSFER_DST_BIT, "TRANSFER_DST", "be written by the host");

  private final int bit;
  private final String flag;
  private final String action;

  BufferUse(int bit, String flag, String action) {
    this.bit = bit;
    this.flag = flag;
    this.action = action;
  }

  void require(long buffer, int usage) {
    if ((usage & bit) == 0) {
      throw new IllegalArgumentException(
          "The engine's buffer 0x%x cannot %s: its usage is 0x%x. Create it with VK_BUFFER_USAGE_%s_BIT."
              .formatted(buffer, action, usage, flag));
    }
  }
}
