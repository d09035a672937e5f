/**
 * Takes a shader's class file and gives what it declares: its stage, resources and parameters, and
 * the types of its data. It looks at no shader code, and reports all independent errors together.
 */
@NullMarked
package io.meshwright.compiler.declaration;

import org.jspecify.annotations.NullMarked;
