package io.meshwright.runtime.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.compiler.reflection.Stage;
import io.meshwright.runtime.IndexType;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.Topology;
import io.meshwright.runtime.cpu.stage.GroupId;
import io.meshwright.runtime.cpu.stage.MeshKernel;
import io.meshwright.runtime.cpu.stage.MeshWriter;
import io.meshwright.runtime.cpu.stage.Program;
import io.meshwright.runtime.cpu.stage.VaryingLayout;
import io.meshwright.runtime.cpu.stage.Vertices;
import io.meshwright.runtime.driver.Assembly;
import io.meshwright.runtime.driver.CommandKind;
import io.meshwright.runtime.driver.Driver;
import io.meshwright.runtime.driver.DriverPass;
import io.meshwright.runtime.driver.StageBindings;
import io.meshwright.runtime.driver.TargetShape;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Cutting a draw into meshes must change nothing about what {@link Assembly} makes of it. */
class VertexGeometryTest {
  private final List<String> primitives = new ArrayList<>();
  private int shaded;

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "PATCH_LIST")
  void piecesKeepThePrimitivesInOrder(Topology topology) {
    Random random = new Random(topology.name().hashCode());
    int[] indices = random.ints(3000, 0, 50).map(i -> i == 0 ? -1 : i).toArray();
    int[] commands = {
      2999, 3, 1, 7, 2, /**/ 0, 9, 0, 0, 0, /**/ 9, 0, 0, 0, 0, /**/ 1, 5, 4, 0, 0, /**/ 7, 900, 30,
      -2, 0
    };
    List<String> expected = new ArrayList<>();
    Assembly assembly = new Assembly(topology, 0);
    int[] vertices = new int[assembly.size()];
    for (int at = 0; at < commands.length; at += 5) {
      for (int instance = 0; instance < commands[at + 1]; instance++) {
        int first = commands[at + 2];
        assembly.start(i -> indices[first + i], commands[at], -1);
        while (assembly.next(vertices)) {
          for (int corner = 0; corner < assembly.corners(); corner++) {
            expected.add(
                name(
                    at / 5,
                    commands[at + 4] + instance,
                    commands[at + 3] + vertices[assembly.slotOf(corner)]));
          }
        }
      }
    }
    draw(topology, indices, commands);
    assertThat(primitives).hasSizeGreaterThan(1000).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "LINE_LIST_WITH_ADJACENCY, 1 2 5 6",
    "LINE_STRIP_WITH_ADJACENCY, 1 2 2 3 3 4 4 5 5 6",
    "TRIANGLE_LIST_WITH_ADJACENCY, 0 2 4",
    "TRIANGLE_STRIP_WITH_ADJACENCY, 0 2 4 2 6 4"
  })
  void adjacentVerticesAreNotDrawn(Topology topology, String corners) {
    draw(topology, new int[] {0, 1, 2, 3, 4, 5, 6, 7}, 8, 1, 0, 0, 0);
    assertThat(String.join(" ", primitives).replace("0/0/", "")).isEqualTo(corners);
  }

  @Test
  void aLongStripShadesMostVerticesOnce() {
    draw(Topology.TRIANGLE_STRIP, IntStream.range(0, 70_002).toArray(), 70_002, 1, 0, 0, 0);
    assertThat(primitives).hasSize(210_000).endsWith("0/0/69999", "0/0/70001", "0/0/70000");
    assertThat(shaded).isBetween(70_002, 72_000);
  }

  private static String name(int draw, int instance, int vertex) {
    return draw + "/" + instance + "/" + vertex;
  }

  private void draw(Topology topology, int[] indices, int... commands) {
    Stages.Code code = Stages.Code.of(Stages.bare(Stage.VERTEX, 1), List.of());
    int corners = new Assembly(topology, 0).corners();
    MeshKernel kernel =
        new MeshKernel() {
          @Override
          public void bind(StageBindings bindings) {}

          @Override
          public void run(GroupId group, Object payload, MeshWriter out) {
            Vertices vertices = (Vertices) payload;
            shaded += vertices.count();
            for (int i = 0; i < out.primitiveCount() * corners; i++) {
              int number = out.indices()[3 * (i / corners) + i % corners];
              primitives.add(
                  name(
                      group.drawIndex(),
                      vertices.instanceIndex(number),
                      vertices.vertexIndex(number)));
            }
            out.setCounts(0, 0);
          }
        };
    Program program = new Program(VaryingLayout.all(code.reflection()), null, () -> kernel, null);
    try (Driver driver = Stages.driver(1, (task, mesh, fragment) -> program)) {
      RenderState state = RenderState.DEFAULT.withTopology(topology).withPrimitiveRestart(true);
      DriverPass pass =
          driver.beginPass(driver.createTarget(new TargetShape(1, 1, 1, 1)), Stages.BLACK);
      pass.bind(driver.createVertexPipeline(code, null, state), null, Stages.Bindings.of(), null);
      pass.bindIndices(Stages.buffer(indices), IndexType.UINT32);
      pass.drawIndirect(
          CommandKind.INDEXED, Stages.buffer(commands), 0, commands.length / 5, 20, null, 0);
    }
  }
}
