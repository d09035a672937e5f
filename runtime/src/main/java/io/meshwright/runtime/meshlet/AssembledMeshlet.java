package io.meshwright.runtime.meshlet;

import io.meshwright.dsl.IntStorage;

/**
 * A run of an index stream's primitives, for one mesh workgroup. Its methods are for shaders, and
 * take the storage of {@link AssembledMesh#indices}.
 *
 * <p>A primitive has its vertices in slots. A point, line, triangle or patch has them in order. A
 * line with adjacency is (before, start, end, after). A triangle with adjacency has its corners in
 * slots 0, 2 and 4, and after each the vertex beyond the edge to the next. The first corner is the
 * one that gives flat values in a vertex pipeline, and the triangles of a strip all wind alike.
 *
 * @param offset where its data starts: an index into the mesh's vertices for each of its own, and
 *     then for each slot of each primitive a place among those, as bytes with the lowest first
 * @param vertexCount how many different vertices it has, adjacent ones included
 * @param firstPrimitive the number of its first primitive among all those of the stream
 * @param primitiveCount how many primitives it has
 * @param primitiveSize how many slots each of them has
 */
public record AssembledMeshlet(
    int offset, int vertexCount, int firstPrimitive, int primitiveCount, int primitiveSize) {
  /** Returns the index in the stream's own numbers of the meshlet's vertex at {@code place}. */
  public int vertex(IntStorage indices, int place) {
    return indices.get(offset + place);
  }

  /** Returns the place among the meshlet's vertices of the one in a slot of a primitive. */
  public int place(IntStorage indices, int primitive, int slot) {
    int n = primitive * primitiveSize + slot;
    return (indices.get(offset + vertexCount + (n >> 2)) >> ((n & 3) << 3)) & 255;
  }

  /** Returns the {@link #vertex} at the {@link #place} of a slot of a primitive. */
  public int vertex(IntStorage indices, int primitive, int slot) {
    return vertex(indices, place(indices, primitive, slot));
  }
}
