/**
 * What a shader is written with.
 *
 * <p>A shader is a record, or a final class with final fields, that carries a stage annotation and
 * has one instance method named {@code main}. Its components are its resources and uniforms, so an
 * instance is a complete set of bindings. {@code main} takes what it needs, in any order.
 *
 * <p>Where Java defines a result, every back end gives it; floats agree within Vulkan's precision.
 * Where Java would throw, the reference back end throws, and the others give an unspecified value
 * and touch nothing outside the resource.
 */
@NullMarked
package io.meshwright.dsl;

import org.jspecify.annotations.NullMarked;
