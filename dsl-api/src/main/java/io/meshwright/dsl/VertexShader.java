package io.meshwright.dsl;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a vertex shader, which reads its vertex from storages of its own.
 *
 * <p>{@code main} may take a {@link VertexInvocation}, and returns a record with one {@link
 * Position}. It may run more than once for a vertex.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface VertexShader {}
