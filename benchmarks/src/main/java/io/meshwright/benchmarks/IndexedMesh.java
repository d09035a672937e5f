package io.meshwright.benchmarks;

import static org.lwjgl.util.meshoptimizer.MeshOptimizer.meshopt_optimizeVertexCache;
import static org.lwjgl.util.meshoptimizer.MeshOptimizer.meshopt_optimizeVertexFetch;
import static org.lwjgl.vulkan.VK10.VK_INDEX_TYPE_UINT16;
import static org.lwjgl.vulkan.VK10.VK_INDEX_TYPE_UINT32;

import io.meshwright.dsl.math.Vec3;
import io.meshwright.examples.model.Model;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import org.lwjgl.BufferUtils;

/**
 * A model in the form that suits a vertex pipeline best: triangles ordered for the vertex cache,
 * interleaved vertices in order of use, and 16-bit indices where they are enough.
 *
 * @param indexType a {@code VkIndexType}
 */
record IndexedMesh(ByteBuffer vertices, ByteBuffer indices, int indexType, int indexCount) {
  /** A position and a normal. */
  static final int VERTEX_BYTES = 6 * Float.BYTES;

  static IndexedMesh of(Model model) {
    int count = 3 * model.triangleCount();
    ByteBuffer wide = BufferUtils.createByteBuffer(Integer.BYTES * count);
    IntBuffer indices = wide.asIntBuffer().put(0, model.indices());
    ByteBuffer vertices = BufferUtils.createByteBuffer(VERTEX_BYTES * model.vertexCount());
    for (int i = 0; i < model.vertexCount(); i++) {
      put(vertices, model.position(i));
      put(vertices, model.normal(i));
    }
    vertices.flip();
    meshopt_optimizeVertexCache(indices, indices, model.vertexCount());
    long used =
        meshopt_optimizeVertexFetch(vertices, indices, vertices, model.vertexCount(), VERTEX_BYTES);
    if (used > 1 << 16) {
      return new IndexedMesh(vertices, wide, VK_INDEX_TYPE_UINT32, count);
    }
    ByteBuffer narrow = BufferUtils.createByteBuffer(Short.BYTES * count);
    for (int i = 0; i < count; i++) {
      narrow.putShort((short) indices.get(i));
    }
    return new IndexedMesh(vertices, narrow.flip(), VK_INDEX_TYPE_UINT16, count);
  }

  static void put(ByteBuffer bytes, Vec3 vector) {
    bytes.putFloat(vector.x()).putFloat(vector.y()).putFloat(vector.z());
  }
}
