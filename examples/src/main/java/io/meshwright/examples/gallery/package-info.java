/** The list of lessons, each of which is a package beside this one. */
@NullMarked
package io.meshwright.examples.gallery;

import org.jspecify.annotations.NullMarked;
