/**
 * Takes IR and reflection, and gives diagnostics for what a device could not run, or runs badly.
 */
@NullMarked
package io.meshwright.compiler.check;

import org.jspecify.annotations.NullMarked;
