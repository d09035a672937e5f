/**
 * What several lessons share: a camera, noise, a sky and a way to finish a picture. It is ordinary
 * Java, with no sign of whether the host or a shader will run it; most of it serves both.
 */
@NullMarked
package io.meshwright.examples.common;

import org.jspecify.annotations.NullMarked;
