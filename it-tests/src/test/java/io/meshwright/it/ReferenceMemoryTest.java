package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.Length;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Payload;
import io.meshwright.dsl.Points;
import io.meshwright.dsl.Shared;
import io.meshwright.dsl.TaskInvocation;
import io.meshwright.dsl.TaskShader;
import io.meshwright.dsl.math.Mat4;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.it.Shaders.Nothing;
import io.meshwright.it.Shaders.White;
import io.meshwright.runtime.DeviceIntStorage;
import io.meshwright.runtime.MeshPipeline;
import io.meshwright.runtime.RenderState;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Races and reads of uninitialized memory. */
class ReferenceMemoryTest extends OnReference {
  static class Base {
    long wide;
  }

  static final class Tile extends Base {
    final int[] ints = new int[4];
    final float[][] rows = new float[2][16];
    final AtomicInteger count = new AtomicInteger();
    Vec2 corner = new Vec2(0, 0);
    boolean flag;
  }

  /** Invocation {@code who} takes one action, and then invocation {@code other} takes another. */
  @MeshShader(workgroup = 4, maxVertices = 1, maxPrimitives = 1)
  record Pair(int who, int first, int other, int second, boolean barrier, IntStorage sink) {
    void main(MeshInvocation mesh, Points<Nothing> out, @Shared Tile tile) {
      int i = mesh.localIndex();
      if (i == who) {
        act(first, tile, sink);
      }
      sink.set(1, mesh.subgroup().ballot(true).count());
      if (barrier) {
        mesh.barrier();
      }
      if (i == other) {
        act(second, tile, sink);
      }
    }
  }

  static void act(int action, Tile tile, IntStorage sink) {
    IntConsumer reset = tile.count::set;
    switch (action) {
      case 0 -> tile.ints[2] = 7;
      case 1 -> tile.ints[2] = 8;
      case 2 -> sink.set(0, tile.ints[2]);
      case 3 -> tile.wide++;
      case 4 -> tile.corner = new Vec2(1, 2);
      case 5 -> sink.set(0, (int) tile.corner.x());
      case 6 -> tile.count.incrementAndGet();
      case 7 -> sink.set(0, tile.count.get());
      case 8 -> tile.count.set(0);
      case 9 -> Arrays.fill(tile.ints, 1, 3, 5);
      case 10 -> System.arraycopy(tile.rows[0], 0, tile.rows[1], 4, 2);
      case 11 -> sink.set(0, tile.ints.clone()[0]);
      case 12 -> sink.set(0, (int) Mat4.ofColumns(tile.rows[1], 0).determinant());
      case 13 -> reset.accept(3);
      default -> Arrays.fill(tile.rows[0], 1);
    }
  }

  /** Returns the place of the first line of this file that starts with {@code text}. */
  private static String line(String text) throws IOException {
    List<String> lines =
        Files.readAllLines(Path.of("src/test/java/io/meshwright/it/ReferenceMemoryTest.java"));
    return "ReferenceMemoryTest.java:"
        + (1
            + IntStream.range(0, lines.size())
                .filter(i -> lines.get(i).strip().startsWith(text))
                .findFirst()
                .orElseThrow());
  }

  private static String action(int action) throws IOException {
    return line(
        action == 13
            ? "IntConsumer reset"
            : action == 14 ? "default -> Arrays" : "case " + action + " ->");
  }

  private void drawPair(MeshPipeline pipeline, Pair pair) {
    device.render(
        device.renderTarget(1, 1),
        pass -> pipeline.bind(pass, null, pair, new White()).drawMeshTasks(2, 1, 1));
  }

  @Test
  void twoAccessesRaceInEitherOrderUnlessABarrierPartsThem() throws IOException {
    record Race(int a, int b, String place) {}
    MeshPipeline pipeline =
        MeshPipeline.create(
            device, MethodHandles.lookup(), null, Pair.class, White.class, RenderState.DEFAULT);
    IntStorage sink = device.ints(2);
    for (Race race :
        List.of(
            new Race(0, 1, "tile.ints[2]"),
            new Race(0, 2, "tile.ints[2]"),
            new Race(3, 3, "tile.wide"),
            new Race(4, 5, "tile.corner"),
            new Race(6, 7, "tile.count"),
            new Race(6, 8, "tile.count"),
            new Race(7, 8, "tile.count"),
            new Race(9, 2, "tile.ints[2]"),
            new Race(0, 11, "tile.ints[2]"),
            new Race(10, 12, "tile.rows[1][4]"),
            new Race(10, 14, "tile.rows[0][0]"),
            new Race(13, 6, "tile.count"))) {
      for (int[] order : new int[][] {{race.a, race.b}, {race.b, race.a}}) {
        assertThatThrownBy(
                () -> drawPair(pipeline, new Pair(3, order[0], 1, order[1], false, sink)))
            .as("%s", race)
            .hasMessageStartingWith("Pair in workgroup (0, 0, 0), invocation 1: ")
            .hasMessageContainingAll(
                " " + race.place + ", which invocation 3 ", action(order[0]) + ", with no barrier")
            .hasMessageEndingWith("(at " + action(order[1]) + ")");
        drawPair(pipeline, new Pair(3, order[0], 1, order[1], true, sink));
        drawPair(pipeline, new Pair(1, order[0], 1, order[1], false, sink));
      }
    }
  }

  @MeshShader(workgroup = 8, maxVertices = 1, maxPrimitives = 1)
  record Idioms(IntStorage results) {
    void main(
        MeshInvocation mesh,
        Points<Nothing> out,
        @Shared Tile tile,
        @Shared(initialize = false) @Length(8) int[] sums,
        @Shared AtomicInteger most) {
      int i = mesh.localIndex();
      if (i > 2) {
        tile.flag = true;
      }
      tile.corner = new Vec2(3, 4);
      results.set(0, (int) tile.corner.y());
      tile.count.getAndIncrement();
      tile.count.accumulateAndGet(0, Math::max);
      int seen;
      do {
        seen = most.get();
      } while (i % 5 > seen && !most.compareAndSet(seen, i % 5));
      sums[i] = i;
      for (int step = 4; step > 0; step /= 2) {
        mesh.barrier();
        if (i < step) {
          sums[i] += sums[i + step];
        }
      }
      mesh.barrier();
      results.set(1, sums[0]);
      results.set(2, tile.count.get());
      results.set(3, most.get());
    }
  }

  @Test
  void equalWritesAtomicsCompareAndSetLoopsAndReductionsDoNotRace() {
    DeviceIntStorage results = device.ints(4);
    draw(null, new Idioms(results), new White());
    assertThat(results.toArray()).containsExactly(4, 28, 8, 4);
  }

  @TaskShader(workgroup = 4)
  record Compact(int kept, int extra, boolean barrier) {
    void main(
        TaskInvocation task,
        @Payload(initialize = false) Tile visible,
        @Shared AtomicInteger count) {
      if (task.localIndex() < kept) {
        visible.ints[count.getAndIncrement()] = task.localIndex();
      }
      if (barrier) {
        task.barrier();
      }
      task.emitMeshTasks(count.get() + extra, 1, 1);
    }
  }

  @MeshShader(workgroup = 2, maxVertices = 1, maxPrimitives = 1)
  record Expand(IntStorage ids) {
    void main(MeshInvocation mesh, Points<Nothing> out, @Payload Tile visible) {
      int[] all = visible.ints.clone();
      int group = mesh.workgroupId().x();
      ids.set(group, visible.ints[group] + all[group]);
    }
  }

  @Test
  void aMissingBarrierIsReportedRatherThanTheCountsThatItSpoils() throws IOException {
    assertThatThrownBy(
            () -> draw(new Compact(3, 0, false), new Expand(device.ints(4)), new White()))
        .hasMessageStartingWith("Compact in workgroup (0, 0, 0), invocation 1: ")
        .hasMessageContainingAll(
            "It updates count, which invocation 0 reads at " + line("task.emitMeshTasks(count"),
            line("visible.ints[count"));
  }

  @Test
  void theMeshStageMayReadOnlyWhatTheTaskStageWrote() throws IOException {
    DeviceIntStorage ids = device.ints(4);
    draw(new Compact(3, 0, true), new Expand(ids), new White());
    assertThat(ids.toArray()).containsExactly(0, 2, 4, 0);
    assertThatThrownBy(() -> draw(new Compact(3, 1, true), new Expand(ids), new White()))
        .hasMessageStartingWith(
            "Expand in workgroup (3, 0, 0) of task workgroup (0, 0, 0), invocation 0: ")
        .hasMessageContainingAll(
            "reads visible.ints[3]", "its task workgroup did not write", line("ids.set(group"));
  }

  @MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
  record Uninitialized(int first, int second, IntStorage sink) {
    void main(Points<Nothing> out, @Shared(initialize = false) Tile tile) {
      act(first, tile, sink);
      act(second, tile, sink);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2, 0, reads tile.ints[2]",
    "2, 9, reads tile.ints[2]",
    "5, 4, reads tile.corner",
    "6, 13, updates tile.count"
  })
  void uninitializedMemoryMustBeWrittenFirst(int read, int write, String what) throws IOException {
    IntStorage sink = device.ints(1);
    assertThat(fault(new Uninitialized(read, write, sink), new White()))
        .hasMessageStartingWith("Uninitialized in workgroup (0, 0, 0), invocation 0: ")
        .hasMessageContainingAll(what, "'initialize = false'", action(read));
    assertThatNoException()
        .isThrownBy(() -> draw(null, new Uninitialized(write, read, sink), new White()));
  }

  @MeshShader(workgroup = 2, maxVertices = 1, maxPrimitives = 1)
  record Spin(IntStorage sink) {
    void main(MeshInvocation mesh, Points<Nothing> out, @Shared Tile tile) {
      if (mesh.localIndex() == 1) {
        tile.flag = true;
      }
      int turns = 0;
      while (!tile.flag) {
        turns++;
      }
      sink.set(0, turns);
    }
  }

  @Test
  void waitingInALoopDoesNotHang() throws IOException {
    assertThat(fault(new Spin(device.ints(1)), new White()))
        .hasMessageContainingAll(
            "invocation 0", "wait in a loop for tile.flag", line("while (!tile.flag"));
  }

  @MeshShader(workgroup = 2, maxVertices = 2, maxPrimitives = 2)
  record Gap(int primitives, int vertex) {
    void main(MeshInvocation mesh, Points<Nothing> out) {
      out.setCounts(2, primitives);
      out.vertex(0, new Nothing(Vec4.ONE));
      if (mesh.localIndex() == 1) {
        out.point(0, vertex);
      }
    }
  }

  @Test
  void outputFaultsNameAnInvocationAndALine() throws IOException {
    assertThat(fault(new Gap(1, 1), new White()))
        .hasMessageContainingAll("invocation 1: Vertex 1", line("out.point(0, vertex"));
    assertThat(fault(new Gap(1, 2), new White()))
        .hasMessageContainingAll("invocation 1: ", line("out.point(0, vertex"));
    assertThat(fault(new Gap(2, 0), new White()))
        .hasMessageContainingAll("invocation 0: Primitive 1 of 2", line("out.setCounts(2, prim"));
  }
}
