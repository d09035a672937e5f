package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.dsl.FragmentInvocation;
import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.Pipeline;
import io.meshwright.dsl.Position;
import io.meshwright.dsl.Storage;
import io.meshwright.dsl.VertexInvocation;
import io.meshwright.dsl.VertexShader;
import io.meshwright.dsl.command.DrawCommand;
import io.meshwright.dsl.command.DrawIndexedCommand;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.it.Topologies.Case;
import io.meshwright.it.Topologies.Indexed;
import io.meshwright.runtime.CompareOp;
import io.meshwright.runtime.DeviceBuffer;
import io.meshwright.runtime.DeviceIntStorage;
import io.meshwright.runtime.DeviceStorage;
import io.meshwright.runtime.IndexType;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.RenderTarget;
import io.meshwright.runtime.Topology;
import io.meshwright.runtime.VertexDraw;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * The primitives that the four vertex draws make in each topology. Vertices lie on a circle, so
 * that any two or three of them make a primitive that can be seen, and each fragment notes the
 * vertices that it is interpolated from.
 */
class VertexDrawTest extends OnEachBackend {
  private static final int SIZE = 64;

  /** The places on the circle. A vertex's index counts round it. */
  private static final int PLACES = 16;

  /** Says who a vertex is: each of the 16 weights is 1 at one place, and 0 at the others. */
  record Weighted(
      @Position Vec4 position, Vec4 a, Vec4 b, Vec4 c, Vec4 d, int first, int instance, int draw) {}

  static Vec4 weights(int place) {
    return new Vec4(place == 0 ? 1 : 0, place == 1 ? 1 : 0, place == 2 ? 1 : 0, place == 3 ? 1 : 0);
  }

  @VertexShader
  record Circle() {
    Weighted main(VertexInvocation vertex) {
      int place = vertex.vertexIndex() & (PLACES - 1);
      float angle = place * (float) (2 * Math.PI / PLACES);
      Vec4 position =
          new Vec4(
              0.9f * (float) Math.cos(angle) + 0.01f,
              0.01f - 0.9f * (float) Math.sin(angle),
              0.5f,
              1);
      return new Weighted(
          position,
          weights(place),
          weights(place - 4),
          weights(place - 8),
          weights(place - 12),
          vertex.vertexIndex(),
          vertex.instanceIndex(),
          vertex.drawIndex());
    }
  }

  /**
   * A primitive as its fragments see it.
   *
   * @param places a bit for the place of each corner
   * @param first the index of the vertex that gives flat values
   * @param front whether it is counter-clockwise, as points and lines count
   */
  record Seen(int places, int first, boolean front, int instance, int draw) {}

  static int bits(Vec4 weights) {
    float least = 0.02f;
    return (weights.x() > least ? 1 : 0)
        | (weights.y() > least ? 2 : 0)
        | (weights.z() > least ? 4 : 0)
        | (weights.w() > least ? 8 : 0);
  }

  /** Notes the fragments that are well inside their primitive, where all its corners weigh. */
  @FragmentShader
  record Note(int corners, IntStorage count, Storage<Seen> log) {
    Vec4 main(FragmentInvocation fragment, Weighted in) {
      int places = bits(in.a()) | (bits(in.b()) << 4) | (bits(in.c()) << 8) | (bits(in.d()) << 12);
      if (Integer.bitCount(places) == corners) {
        log.set(
            count.getAndAdd(0, 1),
            new Seen(places, in.first(), fragment.frontFacing(), in.instance(), in.draw()));
      }
      return Vec4.ONE;
    }
  }

  @Pipeline(vertex = Circle.class, fragment = Note.class)
  interface Round {}

  private RenderTarget target;
  private DeviceStorage<Seen> log;
  private RoundPipeline pipeline;
  private Topology topology;

  @BeforeEach
  void create() {
    target = device.renderTarget(SIZE, SIZE);
    log = device.storage(Seen.class, 50_000);
  }

  private void use(Topology next, boolean restart) {
    topology = next;
    RenderState state = RenderState.DEFAULT.withDepthCompare(CompareOp.ALWAYS);
    pipeline = RoundPipeline.create(device, state.withTopology(next).withPrimitiveRestart(restart));
  }

  private void assertDraws(Consumer<VertexDraw> draws, List<Seen> expected) {
    int corners = topology == Topology.POINT_LIST ? 1 : topology.name().startsWith("LINE") ? 2 : 3;
    DeviceIntStorage count = device.ints(1);
    device.render(
        target,
        pass -> draws.accept(pipeline.bind(pass, new Circle(), new Note(corners, count, log))));
    assertThat(new HashSet<>(log.toList(0, count.get(0))))
        .as("%s", topology)
        .isEqualTo(new HashSet<>(expected));
  }

  private List<Seen> seen(List<List<Integer>> primitives, int offset, int instance, int draw) {
    List<Seen> seen = new ArrayList<>();
    for (List<Integer> slots : primitives) {
      List<Integer> corners = Topologies.corners(slots).stream().map(i -> i + offset).toList();
      List<Integer> places = Topologies.rotated(corners.stream().map(i -> i % PLACES).toList());
      // Vertex 2i gives the flat values of a strip's triangle i, though the table has it second.
      int first =
          topology == Topology.TRIANGLE_STRIP_WITH_ADJACENCY
              ? Collections.min(corners)
              : corners.get(0);
      boolean front = places.size() < 3 || places.get(1) < places.get(2);
      seen.add(
          new Seen(
              places.stream().mapToInt(place -> 1 << place).sum(), first, front, instance, draw));
    }
    return seen;
  }

  private List<Seen> seen(List<List<Integer>> primitives, int offset) {
    return seen(primitives, offset, 0, 0);
  }

  private DeviceIntStorage ints(int... values) {
    return device.ints(values);
  }

  @Test
  void eachCommandAssemblesEachTopology() {
    for (Topology each : EnumSet.complementOf(EnumSet.of(Topology.PATCH_LIST))) {
      use(each, false);
      for (Case c : Topologies.of(each)) {
        int length = c.length();
        assertDraws(draw -> draw.draw(length), seen(c.primitives(), 0));
        assertDraws(
            draw -> draw.drawIndirect(ints(length, 1, 21, 0), 0, 1, 0), seen(c.primitives(), 21));

        // Steps of 3 reach every place, and these indices are negative as shorts.
        Indexed indexed = Topologies.indexed(c, place -> 40_000 + 3 * place);
        DeviceBuffer shorts = device.shortIndices(indexed.shorts());
        assertDraws(
            draw -> draw.drawIndexed(shorts, IndexType.UINT16, length),
            seen(indexed.primitives(), 0));
        DeviceBuffer command = ints(length, 1, 0, -39_999, 0);
        assertDraws(
            draw ->
                draw.drawIndexedIndirect(ints(indexed.ints()), IndexType.UINT32, command, 0, 1, 0),
            seen(indexed.primitives(), -39_999));
      }
    }
  }

  @Test
  void aRestartDropsWhatIsIncompleteAndIsSeenBeforeTheVertexOffset() {
    for (Topology each : Topologies.WITH_RESTART) {
      use(each, true);
      Indexed indexed = Topologies.restarted(each, place -> 3 * place);
      int length = indexed.stream().size();
      DeviceBuffer shorts = device.shortIndices(indexed.shorts());
      DeviceBuffer ints = ints(indexed.ints());
      List<Seen> expected = seen(indexed.primitives(), 5);
      assertDraws(draw -> draw.drawIndexed(shorts, IndexType.UINT16, length, 1, 0, 5, 0), expected);
      assertDraws(draw -> draw.drawIndexed(ints, IndexType.UINT32, length, 1, 0, 5, 0), expected);
      assertDraws(
          draw ->
              draw.drawIndexedIndirect(shorts, IndexType.UINT16, ints(length, 1, 0, 5, 0), 0, 1, 0),
          expected);
    }
  }

  @Test
  void onlyAllOnesOfTheIndexTypeRestartsAndOnlyIfAskedTo() {
    List<List<Integer>> triangle = List.of(List.of(2, 0xFFFF, 6));
    use(Topology.TRIANGLE_STRIP, true);
    assertDraws(
        draw -> draw.drawIndexed(ints(2, 0xFFFF, 6), IndexType.UINT32, 3), seen(triangle, 0));
    DeviceBuffer below = device.shortIndices(new short[] {1, -2, 5});
    assertDraws(
        draw -> draw.drawIndexed(below, IndexType.UINT16, 3, 1, 0, 1, 0), seen(triangle, 0));
    assertDraws(draw -> draw.draw(3, 1, 0xFFFE, 0), seen(List.of(List.of(0, 1, 2)), 0xFFFE));
    use(Topology.TRIANGLE_STRIP, false);
    DeviceBuffer ones = device.shortIndices(new short[] {2, -1, 6});
    assertDraws(draw -> draw.drawIndexed(ones, IndexType.UINT16, 3), seen(triangle, 0));
  }

  private List<Seen> triangle(int a, int b, int c, int draw, int... instances) {
    return IntStream.of(instances)
        .mapToObj(i -> seen(List.of(List.of(a, b, c)), 0, i, draw).get(0))
        .toList();
  }

  private static List<Seen> both(List<Seen> one, List<Seen> other) {
    return Stream.concat(one.stream(), other.stream()).toList();
  }

  @Test
  void firstNumbersInstancesAndDrawIndices() {
    use(Topology.TRIANGLE_LIST, false);
    assertDraws(draw -> draw.draw(3, 2, 4, 7), triangle(4, 5, 6, 0, 7, 8));
    DeviceBuffer indices = device.shortIndices(new short[] {9, 10, 14, 12, 20, 25, 30});
    assertDraws(
        draw -> draw.drawIndexed(indices, IndexType.UINT16, 3, 3, 1, -10, 2),
        triangle(0, 4, 2, 0, 2, 3, 4));

    DeviceBuffer plain =
        device.storage(
            DrawCommand.class,
            List.of(
                new DrawCommand(9, 9, 9, 9),
                new DrawCommand(3, 2, 1, 5),
                new DrawCommand(3, 0, 0, 0),
                new DrawCommand(4, 1, 8, 0)));
    assertDraws(
        draw -> draw.drawIndirect(plain, DrawCommand.BYTES, 3, DrawCommand.BYTES),
        both(triangle(1, 2, 3, 0, 5, 6), triangle(8, 9, 10, 2, 0)));

    DeviceBuffer indexed =
        device.storage(
            DrawIndexedCommand.class,
            List.of(
                new DrawIndexedCommand(3, 1, 4, 1, 3),
                new DrawIndexedCommand(3, 1, 0, 0, 0),
                new DrawIndexedCommand(3, 2, 1, -10, 0)));
    assertDraws(
        draw ->
            draw.drawIndexedIndirect(
                indices, IndexType.UINT16, indexed, 0, 2, 2 * DrawIndexedCommand.BYTES),
        both(triangle(21, 26, 31, 0, 3), triangle(0, 4, 2, 1, 0, 1)));
  }

  @Test
  void aStripDoesNotRunOnFromOneInstanceToTheNext() {
    use(Topology.TRIANGLE_STRIP, false);
    assertDraws(draw -> draw.draw(3, 2, 0, 0), triangle(0, 1, 2, 0, 0, 1));
  }
}
