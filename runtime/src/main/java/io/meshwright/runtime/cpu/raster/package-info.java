/**
 * Takes meshes, and gives pixels by Vulkan's rules, on a grid of 256 steps to a pixel.
 *
 * <p>A {@code Batch} is drawn in two parallel steps. An {@code Assembler} fills a chunk of it with
 * the primitives that may cover a pixel, and notes their tiles. Then a {@code TileRenderer} draws
 * all that touches one tile, chunk by chunk, which is primitive order. What a primitive gives a
 * pixel depends on nothing but the two of them, so no way of dividing the work changes the picture.
 *
 * <p>Triangles with no built-in varyings, shaded to one colour, take the shortest path. Built-ins,
 * quads, discards and further outputs are chosen for a whole pipeline, and cost other pipelines
 * nothing for a triangle or a pixel.
 */
@NullMarked
package io.meshwright.runtime.cpu.raster;

import org.jspecify.annotations.NullMarked;
