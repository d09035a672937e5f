/** Takes guarded IR and gives GLSL for Vulkan 1.2 that has the IR's meaning. */
@NullMarked
package io.meshwright.compiler.glsl;

import org.jspecify.annotations.NullMarked;
