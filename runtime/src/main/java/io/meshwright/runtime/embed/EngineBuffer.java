package io.meshwright.runtime.embed;

/**
 * Bytes of an engine's buffer.
 *
 * @param buffer the {@code VkBuffer}
 * @param offset a multiple of 4 and of {@code minStorageBufferOffsetAlignment}
 * @param size in bytes, a whole number of elements; never {@code VK_WHOLE_SIZE}
 * @param usage the {@code VkBufferUsageFlags} that it was created with. It needs {@code
 *     STORAGE_BUFFER}; also {@code INDIRECT_BUFFER} to hold commands, {@code INDEX_BUFFER} to hold
 *     indices, and {@code TRANSFER_SRC} and {@code TRANSFER_DST} for the storage's methods that
 *     read and write on the host. A use without its flag throws {@link IllegalArgumentException}
 */
public record EngineBuffer(long buffer, long offset, long size, int usage) {
  /** Refuses a null handle, and a negative offset or size. */
  public EngineBuffer {
    Arguments.handle("buffer", buffer);
    Arguments.atLeast("offset", offset, 0);
    Arguments.atLeast("size", size, 0);
  }
}
