/** Takes IR and gives facts about it. An analysis changes nothing, and errs on the safe side. */
@NullMarked
package io.meshwright.compiler.analysis;

import org.jspecify.annotations.NullMarked;
