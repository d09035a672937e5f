/** Takes reflection and gives diagnostics for what cannot run together. */
@NullMarked
package io.meshwright.compiler.check;

import org.jspecify.annotations.NullMarked;
