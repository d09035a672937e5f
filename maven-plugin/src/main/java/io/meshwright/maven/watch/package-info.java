/**
 * Takes edits and gives a class output folder that a running program can follow. A build runs in a
 * folder of its own and is copied over only if it succeeds, so the output is always from good
 * sources, and no file in it is ever half written.
 */
@NullMarked
package io.meshwright.maven.watch;

import org.jspecify.annotations.NullMarked;
