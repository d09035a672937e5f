/** Passes: each is a function from IR to IR that keeps its meaning. */
@NullMarked
package io.meshwright.compiler.opt;

import org.jspecify.annotations.NullMarked;
