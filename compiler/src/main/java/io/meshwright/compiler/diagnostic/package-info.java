/** What the compiler tells users: a numbered problem, a message, and a place in their source. */
@NullMarked
package io.meshwright.compiler.diagnostic;

import org.jspecify.annotations.NullMarked;
