package io.meshwright.runtime.meshlet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.meshwright.runtime.Topology;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** How primitives are packed. The integration tests read every topology through a shader. */
class PrimitiveAssemblerTest {
  @Test
  void aMeshletHoldsItsVerticesOnceAndThenAByteForEachSlot() {
    AssembledMesh mesh =
        PrimitiveAssembler.of(Topology.TRIANGLE_LIST)
            .withLimits(4, 8)
            .assemble(new int[] {70, 50, 60, 60, 50, 80, 80, 80, 70, 90, 80, 90});
    assertThat(mesh.meshlets())
        .containsExactly(new AssembledMeshlet(0, 4, 0, 3, 3), new AssembledMeshlet(7, 2, 3, 1, 3));
    assertThat(mesh.indices())
        .containsExactly(70, 50, 60, 80, 0x02020100, 0x03030301, 0, 90, 80, 0x000100);
    assertThat(mesh.primitiveCount()).isEqualTo(4);
  }

  @Test
  void aStripFillsEachMeshletToOneOfItsLimits() {
    int[] strip = IntStream.range(0, 132).toArray();
    PrimitiveAssembler assembler = PrimitiveAssembler.of(Topology.TRIANGLE_STRIP);
    assertThat(assembler.assemble(strip).meshlets())
        .map(AssembledMeshlet::primitiveCount)
        .containsExactly(62, 62, 6);
    assertThat(assembler.withLimits(256, 100).assemble(strip).meshlets())
        .map(AssembledMeshlet::vertexCount)
        .containsExactly(102, 32);
  }

  @Test
  void withoutRestartAllOnesIsASixteenBitIndex() {
    PrimitiveAssembler lines = PrimitiveAssembler.of(Topology.LINE_STRIP);
    assertThat(lines.assemble(new short[] {3, -1}).indices()).containsExactly(3, 0xFFFF, 0x0100);
    assertThat(lines.withPrimitiveRestart(true).assemble(new short[] {3, -1}).meshlets()).isEmpty();
    assertThat(lines.withPrimitiveRestart(true).assemble(new int[] {3, 0xFFFF}).primitiveCount())
        .isOne();
    assertThat(lines.assemble(new int[0]).indices()).isEmpty();
  }

  private static void refused(ThrowingCallable call, String... words) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContainingAll(words);
  }

  @Test
  void badArgumentsAreRefused() {
    PrimitiveAssembler strips = PrimitiveAssembler.of(Topology.TRIANGLE_STRIP_WITH_ADJACENCY);
    refused(() -> strips.assemble(new int[] {0, -1}), "indices[1] is -1");
    refused(
        () -> strips.withPrimitiveRestart(true).assemble(new int[] {-1, -2}), "indices[1] is -2");
    refused(() -> strips.withLimits(5, 1), "maxVertices is 5", "from 6 to 256");
    refused(() -> strips.withLimits(257, 1), "maxVertices is 257");
    refused(() -> strips.withLimits(6, 0), "maxPrimitives is 0");
    refused(() -> PrimitiveAssembler.of(Topology.PATCH_LIST), "ofPatches");
    refused(() -> PrimitiveAssembler.ofPatches(0), "controlPoints is 0");
    refused(() -> PrimitiveAssembler.ofPatches(65), "controlPoints is 65");
    refused(() -> PrimitiveAssembler.ofPatches(4).withPrimitiveRestart(true), "topology-06253");
    refused(
        () -> PrimitiveAssembler.of(Topology.LINE_LIST).withPrimitiveRestart(true),
        "topology-06252");
  }
}
