/**
 * The command line behind {@code bin/demo}. A failure is one line on standard error and a status
 * other than 0, and leaves the output file as it was.
 */
@NullMarked
package io.meshwright.examples.demo;

import org.jspecify.annotations.NullMarked;
