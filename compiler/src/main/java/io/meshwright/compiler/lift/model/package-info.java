/**
 * What methods of the JDK mean, in Java that the lifter can inline. The JDK's own code differs from
 * version to version, and a shader's bytes must not. These classes are read, never run.
 */
@NullMarked
package io.meshwright.compiler.lift.model;

import org.jspecify.annotations.NullMarked;
