/**
 * Takes guarded IR, and gives IR that does the same with less from the device: with no jumps but
 * those out of a loop, with a value for each view, or with workgroup ids that start anywhere.
 */
@NullMarked
package io.meshwright.compiler.lower;

import org.jspecify.annotations.NullMarked;
