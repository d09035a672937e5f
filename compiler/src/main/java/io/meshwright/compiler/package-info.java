/** The way into the compiler: class files in; IR and reflection, or diagnostics, out. */
@NullMarked
package io.meshwright.compiler;

import org.jspecify.annotations.NullMarked;
