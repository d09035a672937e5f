package io.meshwright.dsl;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks the parameter of {@code main} that a task workgroup fills and its mesh workgroups read.
 *
 * <p>The type follows the rules of {@link Shared}. A mesh shader may not write to it.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.PARAMETER)
public @interface Payload {
  /**
   * Whether the task stage's object starts as its constructor leaves it. With {@code false} the
   * stores and the barrier that this takes are saved, and a value is unspecified until written.
   */
  boolean initialize() default true;
}
