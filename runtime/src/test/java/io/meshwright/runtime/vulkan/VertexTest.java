package io.meshwright.runtime.vulkan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.meshwright.compiler.reflection.Feature;
import io.meshwright.runtime.Blend;
import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.IndexType;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.Topology;
import io.meshwright.runtime.driver.CommandKind;
import io.meshwright.runtime.driver.DriverBuffer;
import io.meshwright.runtime.driver.DriverPass;
import io.meshwright.runtime.driver.DriverPipeline;
import io.meshwright.runtime.driver.DriverTarget;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lwjgl.system.JNI;

/** Vertex draws. Vertex {@code i} of instance {@code n} adds {@code n + 1} to pixel {@code i}. */
class VertexTest {
  private static final RenderState POINTS =
      RenderState.DEFAULT
          .withDepthWrite(false)
          .withBlend(Blend.ADDITIVE)
          .withTopology(Topology.POINT_LIST);

  @RegisterExtension final Rig rig = new Rig();

  private static Source marking(String more) {
    return Source.vertex(
            "gl_Position = vec4((gl_VertexIndex + 0.5) / 4 - 1, 0, 0, 1); mark = gl_InstanceIndex + 1;"
                + more)
        .declare("layout(location = 0) flat out int mark;");
  }

  private int[] marks(Source vertex, Values values, Consumer<DriverPass> draws) {
    Source fragment =
        Source.fragment("color = vec4(0, 0, mark / 255.0, 0);")
            .declare("layout(location = 0) flat in int mark;");
    DriverPipeline pipeline = rig.vertexPipeline(vertex, fragment, POINTS);
    DriverTarget target = rig.target(8, 1);
    rig.render(
        target,
        pass -> {
          pass.bind(pipeline, null, values, Values.NONE);
          draws.accept(pass);
        });
    return Rig.colors(target, 8);
  }

  private int[] marks(Consumer<DriverPass> draws) {
    return marks(marking(""), Values.NONE, draws);
  }

  @ParameterizedTest
  @ValueSource(strings = {"llvmpipe", "SwiftShader"})
  void everyDrawTakesItsArguments(String device) {
    rig.openPlain(device);
    assertThat(marks(pass -> pass.draw(3, 2, 4, 10))).containsExactly(0, 0, 0, 0, 23, 23, 23, 0);
    DriverBuffer shorts = rig.ints(9 | 2 << 16, 7 | 4 << 16);
    DriverBuffer ints = rig.ints(0, 70_007);
    assertThat(
            marks(
                pass -> {
                  pass.bindIndices(shorts, IndexType.UINT16);
                  pass.drawIndexed(2, 1, 1, -2, 4);
                  pass.bindIndices(ints, IndexType.UINT32);
                  pass.drawIndexed(1, 2, 1, -70_000, 0);
                }))
        .containsExactly(5, 0, 0, 0, 0, 5, 0, 3);
    indirectDraws();
  }

  @Test
  void commandsAreGivenOneAtATimeWithoutMultiDraw() {
    List<Integer> counts = new ArrayList<>();
    rig.open(
        gpu ->
            Tap.instead(
                Altered.without(gpu, Capability.MULTI_DRAW),
                "vkCmdDrawIndirect",
                (a, original) -> {
                  counts.add((int) a[3]);
                  JNI.callPJJV(a[0], a[1], a[2], (int) a[3], (int) a[4], original);
                  return 0;
                }));
    indirectDraws();
    assertThat(counts).containsExactly(1, 1);
    DriverBuffer commands = rig.buffer(32);
    assertThatThrownBy(
            () ->
                marks(
                    marking("mark = gl_DrawID;").needs(Feature.DRAW_INDEX),
                    Values.NONE,
                    pass -> pass.drawIndirect(CommandKind.VERTICES, commands, 0, 2, 16, null, 0)))
        .isInstanceOf(DeviceException.class)
        .hasMessageContaining("needs the Vulkan feature multiDrawIndirect");
  }

  private void indirectDraws() {
    DriverBuffer plain = rig.ints(-1, 2, 1, 0, 0, -1, 1, 2, 6, 3);
    assertThat(marks(pass -> pass.drawIndirect(CommandKind.VERTICES, plain, 4, 2, 20, null, 0)))
        .containsExactly(1, 1, 0, 0, 0, 0, 9, 0);
    DriverBuffer indexed = rig.ints(1, 1, 1, 0, 0, 2, 1, 0, 1, 6);
    DriverBuffer indices = rig.ints(2, 5);
    assertThat(
            marks(
                pass -> {
                  pass.bindIndices(indices, IndexType.UINT32);
                  pass.drawIndirect(CommandKind.INDEXED, indexed, 0, 2, 20, null, 0);
                }))
        .containsExactly(0, 0, 0, 7, 0, 1, 7, 0);
  }

  @Test
  void commandsAreReadAsTheyWereBeforeTheFirstDraw() {

    Source vertex =
        marking("commands[6] = 5; mark += gl_DrawID;").writes("commands").needs(Feature.DRAW_INDEX);
    DriverBuffer own = rig.ints(1, 1, 0, 0, 1, 1, 1, 0);
    assertThat(
            marks(
                vertex,
                Values.of(own),
                pass -> pass.drawIndirect(CommandKind.VERTICES, own, 0, 2, 16, null, 0)))
        .containsExactly(1, 2, 0, 0, 0, 0, 0, 0);
    assertThat(Rig.read(rig.driver().converter().result(), 9))
        .containsExactly(2, 1, 1, 0, 0, 1, 1, 1, 0);
  }

  /** The expected first vertices are the provoking ones of the specification's topologies. */
  @ParameterizedTest
  @CsvSource({
    "LINE_LIST, 0 2 4",
    "LINE_STRIP, 0 1 2 3 4 7",
    "TRIANGLE_LIST, 0 3",
    "TRIANGLE_STRIP, 0 1 2 3",
    "TRIANGLE_FAN, 1 2 3 4",
    "LINE_LIST_WITH_ADJACENCY, 1",
    "LINE_STRIP_WITH_ADJACENCY, 1 2 3",
    "TRIANGLE_LIST_WITH_ADJACENCY, 0",
    "TRIANGLE_STRIP_WITH_ADJACENCY, 0"
  })
  void topologiesAssembleAndRestart(Topology topology, String firstVertices) {
    // No three points of a circle lie on a line.
    Source vertex =
        Source.vertex(
                "float a = 0.7 * gl_VertexIndex; gl_Position = vec4(0.9 * cos(a), 0.9 * sin(a), 0, 1); id = gl_VertexIndex;")
            .declare("layout(location = 0) flat out int id;");
    Source fragment =
        Source.fragment("seen[id] = 1; color = vec4(1);")
            .writes("seen")
            .declare("layout(location = 0) flat in int id;");
    DriverPipeline pipeline =
        rig.vertexPipeline(
            vertex,
            fragment,
            POINTS.withTopology(topology).withPrimitiveRestart(!topology.isList()));
    DriverBuffer seen = rig.buffer(4 * 9);
    DriverBuffer indices = rig.ints(0, 1, 2, 3, 4, 5, -1, 7, 8);
    rig.render(
        rig.target(32, 32),
        pass -> {
          pass.bind(pipeline, null, Values.NONE, Values.of(seen));
          pass.bindIndices(indices, IndexType.UINT32);
          pass.drawIndexed(topology.isList() ? 6 : 9, 1, 0, 0, 0);
        });
    int[] flags = Rig.read(seen, 9);
    assertThat(IntStream.range(0, 9).filter(i -> flags[i] == 1).mapToObj(Integer::toString))
        .containsExactly(firstVertices.split(" "));
  }

  @ParameterizedTest
  @CsvSource({
    "ADJACENCY, LINE_STRIP_WITH_ADJACENCY, geometryShader",
    "TRIANGLE_FANS, TRIANGLE_FAN, triangleFans",
    "WIREFRAME, TRIANGLE_STRIP, fillModeNonSolid"
  })
  void aMissingFeatureIsRefusedByName(Capability missing, Topology topology, String name) {
    rig.open(gpu -> Altered.without(gpu, missing));
    RenderState state = RenderState.DEFAULT.withWireframe(true);
    Source vertex = Source.vertex("cover(0);");
    rig.vertexPipeline(vertex, null, state.withTopology(Topology.LINE_STRIP));
    assertThatThrownBy(() -> rig.vertexPipeline(vertex, null, state.withTopology(topology)))
        .isInstanceOf(DeviceException.class)
        .hasMessageContaining(
            "in the pipeline of TestVERTEX needs the Vulkan feature " + name + ", which");
  }
}
