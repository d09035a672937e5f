package io.meshwright.dsl;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a mesh shader, whose workgroups each write a small indexed mesh.
 *
 * <p>{@code main} returns nothing. It takes exactly one of {@link Triangles}, {@link Lines} and
 * {@link Points}, and may take a {@link MeshInvocation}, a {@link Payload}, a {@link PerPrimitive}
 * and any number of {@link Shared} objects.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface MeshShader {
  /** The invocations in a workgroup along x, y and z: one to three sizes, the rest being 1. */
  int[] workgroup();

  /** The most vertices that one workgroup writes. */
  int maxVertices();

  /** The most primitives that one workgroup writes. */
  int maxPrimitives();

  /**
   * The most views that a target may have, if the shader calls {@link MeshInvocation#viewIndex}.
   * Each counts against the device's limits.
   */
  int maxViews() default 1;
}
