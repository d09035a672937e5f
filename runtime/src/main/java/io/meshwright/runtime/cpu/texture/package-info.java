/**
 * Textures in memory, and sampling by the rules of Vulkan's chapter on image operations.
 *
 * <p>Sampling allocates nothing, may run on any number of threads, and never throws: whatever the
 * coordinates, it reads within the texture.
 */
@NullMarked
package io.meshwright.runtime.cpu.texture;

import org.jspecify.annotations.NullMarked;
