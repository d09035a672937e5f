/**
 * Lesson 8: stereo in one pass. {@code Tunnel} is drawn once into a target with two views, {@code
 * Lenses} shows them side by side, and {@code StereoLesson} sets up the eyes.
 */
@NullMarked
package io.meshwright.examples.stereo;

import org.jspecify.annotations.NullMarked;
