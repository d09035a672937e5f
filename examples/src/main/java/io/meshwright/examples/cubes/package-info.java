/**
 * Lesson 5: marching cubes in shared memory. {@code Field} is a shape, {@code Skip} finds the
 * blocks of space that its surface may cross, {@code March} turns each into triangles with the
 * table of {@code Cases}, and {@code CubesLesson} draws.
 */
@NullMarked
package io.meshwright.examples.cubes;

import org.jspecify.annotations.NullMarked;
