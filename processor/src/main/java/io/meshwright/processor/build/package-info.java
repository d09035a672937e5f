/**
 * Takes class files and gives SPIR-V and reflection, or diagnostics. It knows nothing of javac, so
 * any build tool can run it. A shader gets all of its outputs or none.
 */
@NullMarked
package io.meshwright.processor.build;

import org.jspecify.annotations.NullMarked;
