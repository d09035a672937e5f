/**
 * Lesson 3: grass in wind, grown from nothing but a hash. {@code Sow} decides how many blades each
 * tile of ground deserves, {@code Grow} shapes them, and {@code GrassLesson} draws.
 */
@NullMarked
package io.meshwright.examples.grass;

import org.jspecify.annotations.NullMarked;
