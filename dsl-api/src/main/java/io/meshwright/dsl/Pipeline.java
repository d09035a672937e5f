package io.meshwright.dsl;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Joins stages into a pipeline, which has one of {@link #mesh}, {@link #vertex} and {@link
 * #compute}. For a type {@code Scene}, the processor checks that the stages fit together and
 * generates the class {@code ScenePipeline} in the same package.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Pipeline {
  /** The {@link TaskShader}. Without one, a draw launches mesh workgroups directly. */
  Class<?> task() default void.class;

  /** The {@link MeshShader}. */
  Class<?> mesh() default void.class;

  /** The {@link VertexShader}, in place of the task and mesh shaders. */
  Class<?> vertex() default void.class;

  /** The {@link FragmentShader}. Without one, only the depth is drawn. */
  Class<?> fragment() default void.class;

  /** The {@link ComputeShader}, in place of all the others. */
  Class<?> compute() default void.class;
}
