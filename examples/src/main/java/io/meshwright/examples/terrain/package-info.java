/**
 * Lesson 4: terrain, tessellated by distance and without cracks. {@code Patch} has the rule that
 * keeps neighbours together, {@code Divide} picks the patches, {@code Tessellate} makes their
 * triangles, {@code Landscape} gives heights and colours, and {@code TerrainLesson} draws.
 */
@NullMarked
package io.meshwright.examples.terrain;

import org.jspecify.annotations.NullMarked;
