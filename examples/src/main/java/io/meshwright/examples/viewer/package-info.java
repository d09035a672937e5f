/**
 * Lesson 2: meshlets. Read it in the order in which it runs: {@code Viewer} uploads a model and
 * draws, {@code Cull} picks the meshlets that may be seen, {@code Expand} turns each into
 * triangles, and {@code Shade} lights their pixels.
 */
@NullMarked
package io.meshwright.examples.viewer;

import org.jspecify.annotations.NullMarked;
