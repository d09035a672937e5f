/**
 * Immutable vectors, matrices and quaternions, and GLSL's standard functions.
 *
 * <p>All of it is plain single-precision Java that runs on the host and that the compiler inlines
 * into shaders, where the objects cost nothing. Angles are in radians, matrices multiply column
 * vectors, and the camera matrices take a right-handed, y-up world to Vulkan's clip space.
 */
@NullMarked
package io.meshwright.dsl.math;

import org.jspecify.annotations.NullMarked;
