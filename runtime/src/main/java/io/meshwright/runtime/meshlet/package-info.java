/**
 * Splits an indexed triangle mesh into meshlets, with bounds for culling.
 *
 * <p>{@link io.meshwright.runtime.meshlet.MeshletMesh#build} runs on the host and loads the native
 * meshoptimizer library. The records that it gives are plain Java, for use in shaders too.
 */
@NullMarked
package io.meshwright.runtime.meshlet;

import org.jspecify.annotations.NullMarked;
