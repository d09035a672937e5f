/**
 * What a compiled shader needs and gives: everything that binding it and checking it take, without
 * its code. It is stored beside the SPIR-V, as versioned JSON.
 */
@NullMarked
package io.meshwright.compiler.reflection;

import org.jspecify.annotations.NullMarked;
