/**
 * Takes meshes, and gives pixels by Vulkan's rules, on a grid of 256 steps to a pixel.
 *
 * <p>A {@code Batch} is drawn in two parallel steps. An {@code Assembler} fills a chunk of it with
 * the primitives that may cover a sample, and notes their tiles. Then a {@code TileRenderer} draws
 * all that touches one tile, chunk by chunk, which is primitive order: {@code Coverage} makes a
 * {@code Surface} of a primitive, {@code Visibility} tests its depth, and a {@code FragmentQueue}
 * shades and stores what is left. {@code SmallTriangles} is a shorter way to the same bits.
 *
 * <p>What a primitive gives a pixel depends on nothing but the two of them, so no way of dividing
 * the work changes the picture. Nor does the choice of {@code Lanes}, scalar or vector.
 */
@NullMarked
package io.meshwright.runtime.cpu.raster;

import org.jspecify.annotations.NullMarked;
