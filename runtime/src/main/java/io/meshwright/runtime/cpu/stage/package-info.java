/**
 * What passes between the CPU driver and the kernels, which run shaders.
 *
 * <p>Each worker has kernels of its own, so a kernel serves one thread at a time. What a kernel is
 * handed is refilled after the call. What it throws reaches the caller of the draw unchanged; the
 * rest of that draw is dropped, and the driver and its pipelines stay usable.
 */
@NullMarked
package io.meshwright.runtime.cpu.stage;

import org.jspecify.annotations.NullMarked;
