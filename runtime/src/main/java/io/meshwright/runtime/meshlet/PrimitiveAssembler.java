package io.meshwright.runtime.meshlet;

import static java.util.Objects.requireNonNull;

import io.meshwright.runtime.Topology;
import io.meshwright.runtime.driver.Assembly;
import java.util.function.IntUnaryOperator;

/**
 * Turns an index stream into meshlets, so that a mesh shader can do the work of a geometry or
 * tessellation stage. It is immutable.
 *
 * <pre>{@code
 * AssembledMesh mesh =
 *     PrimitiveAssembler.of(Topology.TRIANGLE_STRIP_WITH_ADJACENCY).withPrimitiveRestart(true).assemble(stream);
 * }</pre>
 *
 * <p>The primitives are those that Vulkan makes of the stream, in the same order, with incomplete
 * ones dropped. Each keeps its adjacent vertices or its control points.
 */
public final class PrimitiveAssembler {
  /** A meshlet counts its vertices with a byte. */
  private static final int MOST_VERTICES = 256;

  private static final int MOST_PRIMITIVES = 512;

  private final Topology topology;
  private final int primitiveSize;
  private final boolean restart;
  private final int maxVertices;
  private final int maxPrimitives;

  private PrimitiveAssembler(
      Topology topology, int primitiveSize, boolean restart, int maxVertices, int maxPrimitives) {
    this.topology = topology;
    this.primitiveSize = primitiveSize;
    this.restart = restart;
    this.maxVertices = maxVertices;
    this.maxPrimitives = maxPrimitives;
  }

  /**
   * Returns an assembler with no restart, for meshlets of at most 64 vertices and 124 primitives.
   *
   * @throws IllegalArgumentException for {@link Topology#PATCH_LIST}, which needs {@link
   *     #ofPatches}
   */
  public static PrimitiveAssembler of(Topology topology) {
    if (requireNonNull(topology, "topology") == Topology.PATCH_LIST) {
      throw new IllegalArgumentException(
          "A PATCH_LIST needs its number of control points. Call PrimitiveAssembler.ofPatches.");
    }
    return withDefaults(topology, new Assembly(topology, 0).size());
  }

  /**
   * Does what {@link #of} does, for a {@link Topology#PATCH_LIST}.
   *
   * @throws IllegalArgumentException unless a patch has from 1 to 64 control points
   */
  public static PrimitiveAssembler ofPatches(int controlPoints) {
    MeshletMesh.checkLimit("controlPoints", controlPoints, 1, MeshletMesh.DEFAULT_MAX_VERTICES);
    return withDefaults(Topology.PATCH_LIST, controlPoints);
  }

  private static PrimitiveAssembler withDefaults(Topology topology, int primitiveSize) {
    return new PrimitiveAssembler(
        topology,
        primitiveSize,
        false,
        MeshletMesh.DEFAULT_MAX_VERTICES,
        MeshletMesh.DEFAULT_MAX_TRIANGLES);
  }

  /**
   * Returns this assembler with or without primitive restart: an index of all ones, which Java
   * writes as -1, then starts a new strip or fan.
   *
   * @throws IllegalArgumentException if it is asked of a list topology
   */
  public PrimitiveAssembler withPrimitiveRestart(boolean restart) {
    if (restart && topology.isList()) {
      throw new IllegalArgumentException(
          ("Primitive restart is on, but the topology is %s. Turn it off, or choose a strip or a"
                  + " fan. (VUID-VkPipelineInputAssemblyStateCreateInfo-topology-%s)")
              .formatted(topology, topology == Topology.PATCH_LIST ? "06253" : "06252"));
    }
    return new PrimitiveAssembler(topology, primitiveSize, restart, maxVertices, maxPrimitives);
  }

  /**
   * Returns this assembler with other limits on what a meshlet takes from the stream. A shader that
   * makes many primitives of each needs a low {@code maxPrimitives}.
   *
   * @param maxVertices from the vertices of one primitive, adjacent ones included, to 256
   * @param maxPrimitives from 1 to 512
   * @throws IllegalArgumentException if a limit is out of its range
   */
  public PrimitiveAssembler withLimits(int maxVertices, int maxPrimitives) {
    MeshletMesh.checkLimit("maxVertices", maxVertices, primitiveSize, MOST_VERTICES);
    MeshletMesh.checkLimit("maxPrimitives", maxPrimitives, 1, MOST_PRIMITIVES);
    return new PrimitiveAssembler(topology, primitiveSize, restart, maxVertices, maxPrimitives);
  }

  /**
   * Assembles 32-bit indices.
   *
   * @throws IllegalArgumentException if one is negative, and not a restart
   */
  public AssembledMesh assemble(int[] indices) {
    for (int i = 0; i < requireNonNull(indices, "indices").length; i++) {
      if (indices[i] < (restart ? -1 : 0)) {
        throw new IllegalArgumentException(
            "indices[%s] is %s; an index must not be negative, but for -1 with primitive restart."
                .formatted(i, indices[i]));
      }
    }
    return assemble(i -> indices[i], indices.length, -1);
  }

  /** Assembles 16-bit indices, which are unsigned. */
  public AssembledMesh assemble(short[] indices) {
    int length = requireNonNull(indices, "indices").length;
    return assemble(i -> Short.toUnsignedInt(indices[i]), length, 0xFFFF);
  }

  private AssembledMesh assemble(IntUnaryOperator stream, int length, int restartIndex) {
    Assembly assembly = new Assembly(topology, primitiveSize);
    if (restart) {
      assembly.start(stream, length, restartIndex);
    } else {
      assembly.start(stream, length);
    }
    OrderedPacker packer = new OrderedPacker(primitiveSize, maxVertices, maxPrimitives);
    int[] primitive = new int[primitiveSize];
    while (assembly.next(primitive)) {
      packer.add(primitive);
    }
    return packer.finish();
  }
}
