package io.meshwright.runtime;

/** What runs the shaders of a {@link Device}. Later versions may add constants. */
public enum Backend {
  /** The SPIR-V, on a Vulkan device with mesh shaders. */
  VULKAN,
  /** Generated kernels and a tiled rasterizer, on all cores, with no native code. */
  CPU,
  /**
   * The shaders' own {@code main} methods, one invocation at a time and in a fixed order, with no
   * native code. Breakpoints and stack traces work, and a broken rule throws {@link
   * ShaderException}.
   */
  REFERENCE
}
