/**
 * Lesson 7: a scene that the device culls and draws by itself. {@code Shapes} quantizes rocks at
 * several levels of detail, {@code Select} writes a command for each rock that may show, {@code
 * Pyramid} tells it what is hidden, {@code Rocks} runs the commands, and {@code AsteroidsLesson}
 * puts these in order.
 */
@NullMarked
package io.meshwright.examples.asteroids;

import org.jspecify.annotations.NullMarked;
