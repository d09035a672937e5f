package io.meshwright.dsl;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a compute shader, which runs between passes and writes storages: culled lists, say, and the
 * commands that draw them.
 *
 * <p>{@code main} returns nothing. It may take a {@link ComputeInvocation} and any number of {@link
 * Shared} objects.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface ComputeShader {
  /** The invocations in a workgroup along x, y and z: one to three sizes, the rest being 1. */
  int[] workgroup();
}
