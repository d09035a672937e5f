/**
 * Moves Java objects to and from the bytes that shaders see. Every offset comes from the compiler's
 * {@link io.meshwright.compiler.layout.Layout}. Writing allocates nothing, and leaves padding as it
 * was. Buffers are little-endian, and a codec serves one thread at a time.
 */
@NullMarked
package io.meshwright.runtime.codec;

import org.jspecify.annotations.NullMarked;
