/**
 * Takes a folder of class files from any compiler, and gives the outputs and diagnostics that the
 * processor would. It knows nothing of Maven. Whether a shader is up to date is decided by the
 * contents of every class that it read, never by times.
 */
@NullMarked
package io.meshwright.maven.build;

import org.jspecify.annotations.NullMarked;
