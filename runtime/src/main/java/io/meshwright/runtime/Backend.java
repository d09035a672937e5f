package io.meshwright.runtime;

/** What runs the shaders of a {@link Device}. Later versions may add constants. */
public enum Backend {
  /** The SPIR-V, on a Vulkan device with mesh shaders. */
  VULKAN,

  /**
   * The same stages as compute shaders, whose output a generated vertex shader draws, on any Vulkan
   * 1.2 device. Where only the device knows how many workgroups a draw launches, and they are far
   * more than expected, the next read of a result throws {@link DeviceException}; the same draw
   * then succeeds if it is made again.
   */
  VULKAN_EMULATED,
  /** Generated kernels and a tiled rasterizer, on all cores, with no native code. */
  CPU,
  /**
   * The shaders' own {@code main} methods, one invocation at a time and in a fixed order, with no
   * native code. Breakpoints and stack traces work, and a broken rule throws {@link
   * ShaderException}.
   */
  REFERENCE
}
