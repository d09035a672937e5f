/** A first shader: a flower that comes from a formula, with no buffers and no task stage. */
@NullMarked
package io.meshwright.examples.flower;

import org.jspecify.annotations.NullMarked;
