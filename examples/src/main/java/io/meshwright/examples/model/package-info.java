/**
 * Triangle models, from a file or a formula, and a camera that frames them. Every model is centred
 * on the origin and fills the unit sphere, so nothing later depends on a file's units.
 */
@NullMarked
package io.meshwright.examples.model;

import org.jspecify.annotations.NullMarked;
