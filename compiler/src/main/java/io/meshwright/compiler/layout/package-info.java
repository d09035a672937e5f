/**
 * The types of data in memory, and where their bytes lie. Host codecs, CPU kernels and the offsets
 * in SPIR-V all come from {@link io.meshwright.compiler.layout.Layout}.
 */
@NullMarked
package io.meshwright.compiler.layout;

import org.jspecify.annotations.NullMarked;
