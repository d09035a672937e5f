/**
 * Takes a shader's bytecode and gives IR, by partial evaluation.
 *
 * <p>The lifter runs {@code main} on abstract values. What is constant it computes; for the rest it
 * emits statements. Every call is inlined, and objects exist only here, as their fields, so no
 * reference reaches the IR. Where paths meet, {@code Merger} makes one state of theirs. No user
 * code ever runs on the JVM, and whatever the lifter does not know it refuses, with the call chain.
 */
@NullMarked
package io.meshwright.compiler.lift;

import org.jspecify.annotations.NullMarked;
