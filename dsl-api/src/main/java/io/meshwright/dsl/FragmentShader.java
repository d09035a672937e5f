package io.meshwright.dsl;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a fragment shader.
 *
 * <p>{@code main} may take a {@link FragmentInvocation}, the mesh shader's vertex record,
 * interpolated, and beside that the record that the mesh shader writes through {@link
 * PerPrimitive}. It returns the colour as a {@code Vec4}, or a record of a {@code Vec4} for each
 * colour attachment, in order, and at most one {@link Depth}.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface FragmentShader {}
