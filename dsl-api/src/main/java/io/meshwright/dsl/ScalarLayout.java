package io.meshwright.dsl;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Packs this record, when it is the element of a {@link Storage}, with each number aligned to its
 * own size only: a {@code Vec3} then takes 12 bytes, not the 16 of std430.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface ScalarLayout {}
