package io.meshwright.dsl;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a parameter of {@code main} as one object for the whole workgroup.
 *
 * <p>The type is an {@code AtomicInteger}, an array with a {@link Length}, or a class with a
 * constructor that takes nothing. The class's fields may be primitives, records, {@code
 * AtomicInteger}s, further such classes, and arrays of these; the constructor fixes the lengths.
 * Call {@link WorkgroupInvocation#barrier} between one invocation's write and another's read.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.PARAMETER)
public @interface Shared {
  /**
   * Whether the object starts as its constructor leaves it. With {@code false} the stores and the
   * barrier that this takes are saved, and a value is unspecified until written.
   */
  boolean initialize() default true;
}
