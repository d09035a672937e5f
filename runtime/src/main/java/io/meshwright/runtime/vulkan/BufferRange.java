package io.meshwright.runtime.vulkan;

/** Bytes of a buffer that a descriptor names. */
interface BufferRange {
  /** Returns the {@code VkBuffer}. */
  long handle();

  long offset();

  int size();

  Hazards.History history();
}
