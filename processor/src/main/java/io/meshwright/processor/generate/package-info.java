/**
 * Takes declarations and gives Java sources: pipeline classes and record codecs. It uses only the
 * standard processing API, so it works under any compiler. A declaration that names a type that
 * does not exist yet waits for a later round.
 */
@NullMarked
package io.meshwright.processor.generate;

import org.jspecify.annotations.NullMarked;
