/**
 * Draws one scene with Meshwright and with a peer, in turns and in one process, and reports their
 * frame times. A time counts only if both drew the same picture.
 */
@NullMarked
package io.meshwright.benchmarks;

import org.jspecify.annotations.NullMarked;
