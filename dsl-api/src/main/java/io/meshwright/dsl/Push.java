package io.meshwright.dsl;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Passes this component of a shader as a push constant instead of in the uniform block.
 *
 * <p>A shader's push components lie in order, in std430 layout, in one range. All stages share the
 * push constant bytes, so when two stages of a pipeline push, give the later one an offset.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.RECORD_COMPONENT, ElementType.FIELD})
public @interface Push {
  /**
   * Where the shader's range starts, in bytes: a multiple of the alignment of its components. Only
   * the shader's first push component may set it.
   */
  int offset() default 0;
}
