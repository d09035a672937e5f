package io.meshwright.runtime.vulkan;

/**
 * The most that one compute workgroup may be and use.
 *
 * @param sizeX invocations along x, as for the other axes
 */
public record ComputeLimits(int sizeX, int sizeY, int sizeZ, int invocations, int sharedBytes) {}
