/**
 * Meshwright inside an engine that owns its Vulkan device, command buffers and render passes.
 *
 * <p>It takes Vulkan's handles as {@code long}s and its enums as {@code int}s, from any binding
 * that uses the system's loader. It gives an ordinary {@link io.meshwright.runtime.Device},
 * storages and textures on the engine's buffers and images, and frames that record into the
 * engine's command buffers. Nothing of the engine's is ever destroyed, begun, ended or submitted
 * here. As in Vulkan itself, a handle that is not what it is said to be cannot be detected.
 *
 * <p>Start with {@link io.meshwright.runtime.embed.DeviceRequirements} and {@link
 * io.meshwright.runtime.embed.Embedding}.
 */
@NullMarked
package io.meshwright.runtime.embed;

import org.jspecify.annotations.NullMarked;
