/**
 * Lesson 6: lines and points. {@code Silhouette} finds outlines among the triangles with adjacency
 * that {@code Adjacency} lists, {@code Sparks} draws particles, and {@code OutlineLesson} puts them
 * together.
 */
@NullMarked
package io.meshwright.examples.outline;

import org.jspecify.annotations.NullMarked;
