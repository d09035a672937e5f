package io.meshwright.runtime.meshlet;

import java.util.List;

/**
 * The primitives of an index stream as meshlets, from a {@link PrimitiveAssembler}. Immutable. A
 * draw of one workgroup for each meshlet keeps the order of the stream.
 *
 * <pre>{@code
 * var meshlets = device.storage(AssembledMeshlet.class, mesh.meshlets());
 * var indices = device.ints(mesh.indices());
 * }</pre>
 */
public final class AssembledMesh {
  private final List<AssembledMeshlet> meshlets;
  private final int[] indices;
  private final int primitiveCount;

  AssembledMesh(List<AssembledMeshlet> meshlets, int[] indices, int primitiveCount) {
    this.meshlets = List.copyOf(meshlets);
    this.indices = indices;
    this.primitiveCount = primitiveCount;
  }

  /** Returns the meshlets, as an unmodifiable list. None is empty. */
  public List<AssembledMeshlet> meshlets() {
    return meshlets;
  }

  /** Returns a copy of the array that holds each meshlet's vertices and primitives. */
  public int[] indices() {
    return indices.clone();
  }

  /** Returns the number of primitives in all meshlets together. */
  public int primitiveCount() {
    return primitiveCount;
  }
}
