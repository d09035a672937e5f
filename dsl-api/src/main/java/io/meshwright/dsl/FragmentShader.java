package io.meshwright.dsl;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a fragment shader.
 *
 * <p>{@code main} returns the colour as a {@code Vec4}. It may take the mesh shader's vertex
 * record, interpolated, and beside it the record that the mesh shader writes through {@link
 * PerPrimitive}.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface FragmentShader {}
