package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Points;
import io.meshwright.dsl.Storage;
import io.meshwright.it.Shaders.Nothing;
import io.meshwright.it.Topologies.Case;
import io.meshwright.it.Topologies.Indexed;
import io.meshwright.runtime.DeviceIntStorage;
import io.meshwright.runtime.MeshPipeline;
import io.meshwright.runtime.RenderTarget;
import io.meshwright.runtime.Topology;
import io.meshwright.runtime.meshlet.AssembledMesh;
import io.meshwright.runtime.meshlet.AssembledMeshlet;
import io.meshwright.runtime.meshlet.PrimitiveAssembler;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What a mesh shader reads from the meshlets of each topology. */
class AssembledMeshTest extends OnEachBackend {
  /** Copies each slot of each primitive to where the stream's order puts it. */
  @MeshShader(workgroup = 4, maxVertices = 1, maxPrimitives = 1)
  record Unpack(Storage<AssembledMeshlet> meshlets, IntStorage indices, IntStorage slots) {
    void main(MeshInvocation mesh, Points<Nothing> out) {
      AssembledMeshlet meshlet = meshlets.get(mesh.workgroupId().x());
      int size = meshlet.primitiveSize();
      for (int p = mesh.localIndex(); p < meshlet.primitiveCount(); p += 4) {
        for (int slot = 0; slot < size; slot++) {
          slots.set((meshlet.firstPrimitive() + p) * size + slot, meshlet.vertex(indices, p, slot));
        }
      }
      out.setCounts(0, 0);
    }
  }

  private RenderTarget target;
  private MeshPipeline pipeline;

  @BeforeEach
  void create() {
    target = device.renderTarget(1, 1);
    pipeline = pipeline(null, Unpack.class, null);
  }

  private List<List<Integer>> unpack(AssembledMesh mesh) {
    int size = mesh.meshlets().isEmpty() ? 0 : mesh.meshlets().get(0).primitiveSize();
    DeviceIntStorage slots = device.ints(mesh.primitiveCount() * size);
    Unpack shader =
        new Unpack(
            device.storage(AssembledMeshlet.class, mesh.meshlets()),
            device.ints(mesh.indices()),
            slots);
    device.render(
        target,
        pass ->
            pipeline.bind(pass, null, shader, null).drawMeshTasks(mesh.meshlets().size(), 1, 1));
    List<Integer> all = IntStream.of(slots.toArray()).boxed().toList();
    return IntStream.range(0, mesh.primitiveCount())
        .mapToObj(p -> all.subList(p * size, (p + 1) * size))
        .toList();
  }

  private void check(Topology topology, PrimitiveAssembler assembler, Indexed indexed) {
    // An odd triangle of a strip with adjacency starts at the table's second corner, which is the
    // one that gives its flat values.
    List<List<Integer>> expected =
        topology == Topology.TRIANGLE_STRIP_WITH_ADJACENCY
            ? indexed.primitives().stream().map(Topologies::rotated).toList()
            : indexed.primitives();
    assertThat(unpack(assembler.assemble(indexed.ints()))).as("%s", topology).isEqualTo(expected);
    assertThat(unpack(assembler.withLimits(8, 2).assemble(indexed.shorts())))
        .as("%s in small meshlets", topology)
        .isEqualTo(expected);
  }

  @Test
  void everyTopologyKeepsItsOrderItsAdjacentVerticesAndItsControlPoints() {
    for (Case c : Topologies.CASES) {
      PrimitiveAssembler assembler =
          c.topology() == Topology.PATCH_LIST
              ? PrimitiveAssembler.ofPatches(Topologies.PATCH_SIZE)
              : PrimitiveAssembler.of(c.topology());
      check(c.topology(), assembler, Topologies.indexed(c, place -> 40_000 + 3 * place));
    }
    assertThat(Topologies.CASES.stream().map(Case::topology).distinct()).hasSize(11);
  }

  @Test
  void aRestartBeginsANewStripOrFan() {
    for (Topology topology : Topologies.WITH_RESTART) {
      check(
          topology,
          PrimitiveAssembler.of(topology).withPrimitiveRestart(true),
          Topologies.restarted(topology, place -> 7 * place));
    }
  }

  @Test
  void aMeshletMayHave256Vertices() {
    int[] stream = IntStream.range(0, 600).map(i -> 1_000_000 - i).toArray();
    AssembledMesh mesh =
        PrimitiveAssembler.of(Topology.POINT_LIST).withLimits(256, 512).assemble(stream);
    assertThat(mesh.meshlets()).map(AssembledMeshlet::vertexCount).containsExactly(256, 256, 88);
    assertThat(unpack(mesh)).isEqualTo(IntStream.of(stream).mapToObj(List::of).toList());
  }
}
