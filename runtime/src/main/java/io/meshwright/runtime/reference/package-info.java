/**
 * The reference back end: kernels for the CPU driver that call the user's own {@code main}. One
 * invocation runs at a time, in a fixed order. Whatever a shader throws, and any rule that it
 * breaks, leaves as a {@link io.meshwright.runtime.ShaderException}, with no thread left waiting.
 *
 * <p>The user's classes run unchanged, unless invocations share memory or a subgroup call can
 * happen inside a loop. Then copies run that also report their accesses and count their turns.
 */
@NullMarked
package io.meshwright.runtime.reference;

import org.jspecify.annotations.NullMarked;
