/**
 * Draws mesh pipelines on a driver that has only compute and vertex pipelines.
 *
 * <p>It takes such a driver and the emulated forms that the build stored, and gives a driver with
 * mesh draws. A draw becomes batches that fit the scratch budget. In each, compute workgroups fill
 * their slots of the scratch buffer, and one indexed indirect draw shows them.
 *
 * <p>What always holds: each workgroup runs once, and primitives keep their order, wherever the
 * batches end. Drawing never waits for the device. If a draw needs more batches than were recorded,
 * the next read throws.
 */
@NullMarked
package io.meshwright.runtime.emulated;

import org.jspecify.annotations.NullMarked;
