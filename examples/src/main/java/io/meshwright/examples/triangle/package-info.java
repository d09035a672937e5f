/** Lesson 1: one triangle. A mesh shader, a fragment shader and a draw, with no buffers at all. */
@NullMarked
package io.meshwright.examples.triangle;

import org.jspecify.annotations.NullMarked;
