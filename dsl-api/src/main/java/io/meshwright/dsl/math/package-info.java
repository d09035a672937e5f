/** Immutable vectors, matrices and quaternions, the same on the host and in shaders. */
@NullMarked
package io.meshwright.dsl.math;

import org.jspecify.annotations.NullMarked;
