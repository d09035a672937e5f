package io.meshwright.benchmarks;

import io.meshwright.dsl.math.Vec3;
import io.meshwright.runtime.TextureData;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One draw on a peer's vertex pipeline.
 *
 * @param shaders the name that a .vert and a .frag resource share
 * @param mesh what is drawn with a depth test and back faces culled; with none, the vertex shader
 *     makes its own vertices, and there is no depth
 * @param offsets of each instance of the mesh
 * @param push the push constants
 * @param texture at binding 0, filtered as by {@code Sampler.LINEAR}
 * @param blends whether it blends as {@code Blend.ALPHA} does
 */
record VertexDraw(
    String shaders,
    @Nullable IndexedMesh mesh,
    List<Vec3> offsets,
    int vertexCount,
    List<Float> push,
    @Nullable TextureData texture,
    boolean blends) {}
