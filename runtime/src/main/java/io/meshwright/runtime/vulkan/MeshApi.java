package io.meshwright.runtime.vulkan;

/** The extension through which an open device runs task and mesh shaders. */
public enum MeshApi {
  NONE,
  EXT,
  NV
}
