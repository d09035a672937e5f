package io.meshwright.dsl;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks the {@code Vec4} of a vertex record that is its position in Vulkan's clip space: x to the
 * right, y down, and z from 0 to w.
 *
 * <p>A fragment shader finds the window position here, as with HLSL's {@code SV_Position}: x and y
 * in pixels, the depth, and 1/w.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.RECORD_COMPONENT, ElementType.FIELD})
public @interface Position {}
