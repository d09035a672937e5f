/**
 * The Vulkan back end: it takes SPIR-V with its reflection, and computes and draws without a
 * window, with vertex shaders and with the mesh shaders of EXT or NV. Work is recorded in the order
 * of the calls, with the barriers and image layouts that order needs. The host waits only to read a
 * result, or when too much work is in flight.
 */
@NullMarked
package io.meshwright.runtime.vulkan;

import org.jspecify.annotations.NullMarked;
