package io.meshwright.dsl;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Keeps a float, a float vector, or an array of either as 16-bit floats in storage, uniforms and
 * push constants. Shaders compute with it as float. A store rounds to one of the two nearest
 * halves.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.RECORD_COMPONENT, ElementType.FIELD})
public @interface Half {}
