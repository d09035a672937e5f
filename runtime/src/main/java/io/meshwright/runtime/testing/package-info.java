/**
 * Runs task and mesh shaders in unit tests, with no device and no rendering. It takes a shader
 * instance, whose storages may be {@link io.meshwright.runtime.testing.Storages plain lists and
 * arrays}, and gives what each workgroup left, in the shader's own types. The shader runs as on
 * {@link io.meshwright.runtime.Backend#REFERENCE}, with the same checks. Start at {@link
 * io.meshwright.runtime.testing.Workgroups}.
 */
@NullMarked
package io.meshwright.runtime.testing;

import org.jspecify.annotations.NullMarked;
