/**
 * Splits an indexed triangle mesh into meshlets with bounds for culling, or an index stream of any
 * topology into meshlets that keep its order.
 *
 * <p>Both run on the host; {@link io.meshwright.runtime.meshlet.MeshletMesh#build} loads the native
 * meshoptimizer library. The records that they give are plain Java, for use in shaders too.
 */
@NullMarked
package io.meshwright.runtime.meshlet;

import org.jspecify.annotations.NullMarked;
