/**
 * What generated record codecs are written against. Programs do not call it.
 *
 * <p>A codec only lists a record's components. It holds no offsets, so the layout rule lives in the
 * compiler alone, and a codec in an old jar stays right.
 */
@NullMarked
package io.meshwright.dsl.codec;

import org.jspecify.annotations.NullMarked;
