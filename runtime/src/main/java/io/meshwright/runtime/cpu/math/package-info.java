/**
 * The float functions of fragment shaders. They are plain Java that is also a shader, so a scalar
 * kernel calls them and a wide one runs their lifted code, and both get the same bits.
 */
@NullMarked
package io.meshwright.runtime.cpu.math;

import org.jspecify.annotations.NullMarked;
