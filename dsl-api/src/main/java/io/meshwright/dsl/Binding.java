package io.meshwright.dsl;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Places a storage component of a shader in a descriptor set or, on the shader itself, the block
 * that holds its uniforms.
 *
 * <p>By default the task, mesh and fragment stages use sets 0, 1 and 2. The uniforms are at binding
 * 0, and the storages take the free bindings from 1 on, in order of declaration.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.RECORD_COMPONENT, ElementType.FIELD})
public @interface Binding {
  /** The descriptor set. */
  int set();

  /** The binding in that set. */
  int binding();
}
