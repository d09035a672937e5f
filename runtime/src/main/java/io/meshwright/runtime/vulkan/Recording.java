package io.meshwright.runtime.vulkan;

import org.lwjgl.vulkan.VkCommandBuffer;

/** A command buffer, and memory that lives until its commands have run. */
sealed interface Recording permits Batch, EngineFrames.Memory {
  VkCommandBuffer commands();

  HostArena uniforms();

  DescriptorArena descriptors();

  /** Returns a number, never 0, that differs for every use of every recording. */
  long serial();
}
