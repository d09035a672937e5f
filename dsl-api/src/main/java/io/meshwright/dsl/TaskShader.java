package io.meshwright.dsl;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a task shader, which decides how many mesh workgroups to launch.
 *
 * <p>{@code main} returns nothing. It takes a {@link TaskInvocation}, at most one {@link Payload}
 * and any number of {@link Shared} objects.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface TaskShader {
  /** The invocations in a workgroup along x, y and z: one to three sizes, the rest being 1. */
  int[] workgroup();
}
