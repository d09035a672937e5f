package io.meshwright.dsl;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a boolean, int or float component of a shader a specialization constant. Each distinct set
 * of values gets a pipeline of its own, created when it is first bound, in which the values are
 * constants. Use it for the few settings that choose between paths, not for what changes each
 * frame.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.RECORD_COMPONENT, ElementType.FIELD})
public @interface Specialized {}
