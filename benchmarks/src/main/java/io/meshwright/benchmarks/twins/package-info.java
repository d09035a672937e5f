/**
 * Java shaders, each with a twin in GLSL among this package's resources. A twin has the same
 * bindings and does the same work, so either can stand in a pipeline.
 */
@NullMarked
package io.meshwright.benchmarks.twins;

import org.jspecify.annotations.NullMarked;
