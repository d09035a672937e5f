package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.dsl.Combiner;
import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Points;
import io.meshwright.dsl.TaskInvocation;
import io.meshwright.dsl.TaskShader;
import io.meshwright.dsl.WorkgroupInvocation;
import io.meshwright.it.Shaders.Nothing;
import io.meshwright.runtime.DeviceIntStorage;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Which lanes are active together. Each call sums a weight for each active lane into a row of its
 * own, and the tests say by formula which invocations make that call in that turn.
 */
class SubgroupFlowTest extends OnEachSubgroupSize {
  private static final int ROWS = 48;

  private final int[] expected = new int[ROWS * INVOCATIONS];

  static int weight(int invocation) {
    int mixed = (invocation + 1) * 0x9E3779B9;
    return (mixed ^ (mixed >>> 15)) * 0x85EBCA6B;
  }

  record Probe(WorkgroupInvocation self, IntStorage rows) {
    int id() {
      return self.localIndex();
    }

    boolean note(int row) {
      rows.set(row * INVOCATIONS + id(), self.subgroup().reduce(Combiner.ADD, weight(id())));
      return true;
    }
  }

  private void expect(int row, IntPredicate active) {
    for (int i : IntStream.range(0, INVOCATIONS).filter(active).toArray()) {
      expected[row * INVOCATIONS + i] = peers(i, active).map(SubgroupFlowTest::weight).sum();
    }
  }

  private void check(Function<IntStorage, Object> task, Function<IntStorage, Object> mesh) {
    DeviceIntStorage inTask = device.ints(expected.length);
    DeviceIntStorage inMesh = device.ints(expected.length);

    run(task.apply(inTask), mesh.apply(inMesh));

    assertThat(wrongRows(inTask.toArray())).as("wrong rows of the task stage").isEmpty();
    assertThat(wrongRows(inMesh.toArray())).as("wrong rows of the mesh stage").isEmpty();
  }

  private int[] wrongRows(int[] actual) {
    return IntStream.range(0, actual.length)
        .filter(at -> actual[at] != expected[at])
        .map(at -> at / INVOCATIONS)
        .distinct()
        .toArray();
  }

  static void returnEarly(Probe p, int row) {
    if (p.id() % 3 == 0) {
      return;
    }
    p.note(row);
  }

  @SuppressWarnings({"fallthrough", "FallThrough"})
  static void branches(Probe p) {
    int i = p.id();
    if (i % 2 == 0) {
      p.note(0);
      if (i % 3 == 0) {
        p.note(1);
      }
      p.note(2);
    } else {
      p.note(0);
    }
    p.note(3);
    returnEarly(p, 4);
    p.note(5);
    if (i % 5 == 0 || (i % 3 == 1 && p.note(6))) {
      p.note(7);
    }
    p.self().barrier();
    switch (i % 4) {
      case 3:
        p.note(8);
      // fall through
      case 0:
        p.note(9);
        break;
      case 1:
        break;
      default:
        p.note(10);
    }
    p.note(11);
    p.self().barrier();
    if (i % 7 < 3) {
      return;
    }
    p.note(12);
  }

  @TaskShader(workgroup = INVOCATIONS)
  record BranchesInTask(IntStorage rows) {
    void main(TaskInvocation task) {
      branches(new Probe(task, rows));
      task.emitMeshTasks(1, 1, 1);
    }
  }

  @MeshShader(workgroup = INVOCATIONS, maxVertices = 1, maxPrimitives = 1)
  record BranchesInMesh(IntStorage rows) {
    void main(MeshInvocation mesh, Points<Nothing> out) {
      out.setCounts(0, 0);
      branches(new Probe(mesh, rows));
    }
  }

  @Test
  void lanesPartAtBranchesAndMeetAfterThem() {
    expect(0, i -> i % 2 == 0);
    expect(0, i -> i % 2 == 1);
    expect(1, i -> i % 6 == 0);
    expect(2, i -> i % 2 == 0);
    expect(3, i -> true);
    expect(4, i -> i % 3 != 0);
    expect(5, i -> true);
    expect(6, i -> i % 5 != 0 && i % 3 == 1);
    expect(7, i -> i % 5 == 0 || i % 3 == 1);
    expect(8, i -> i % 4 == 3);
    expect(9, i -> i % 4 == 3 || i % 4 == 0);
    expect(10, i -> i % 4 == 2);
    expect(11, i -> true);
    expect(12, i -> i % 7 >= 3);

    check(BranchesInTask::new, BranchesInMesh::new);
  }

  static void returnFromLoop(Probe p, int turns, int row) {
    for (int turn = 0; turn < turns; turn++) {
      if (p.id() % 4 == turn) {
        p.note(row + turn);
        return;
      }
    }
    p.note(row + turns);
  }

  /** The first loop is unrolled; {@code three} keeps the compiler from unrolling the others. */
  static void loops(Probe p, int three) {
    int i = p.id();
    for (int turn = 0; turn < 2; turn++) {
      if (i % 2 == turn) {
        p.note(0);
      }
    }
    for (int turn = 0; turn < i % 4; turn++) {
      p.note(1 + turn);
    }
    p.note(4);
    for (int turn = 0; turn < three; turn++) {
      if (i % 3 == turn) {
        continue;
      }
      p.note(5 + turn);
    }
    for (int turn = 0; turn < three; turn++) {
      if (i % 5 == turn) {
        p.note(8);
        break;
      }
      p.note(9 + turn);
    }
    returnFromLoop(p, three, 12);
    p.note(16);
    int left = i % three;
    while (p.note(17 + i % three - left) && left-- > 0) {
      if (i % 2 == 0) {
        continue;
      }
      p.note(20 + i % three - left);
    }
    for (int turn = 0; turn < three; turn++) {
      if (i % 3 == turn) {
        p.note(23);
      }
      p.self().barrier();
      p.note(24 + turn);
    }
  }

  @TaskShader(workgroup = INVOCATIONS)
  record LoopsInTask(IntStorage rows, int three) {
    void main(TaskInvocation task) {
      loops(new Probe(task, rows), three);
      task.emitMeshTasks(1, 1, 1);
    }
  }

  @MeshShader(workgroup = INVOCATIONS, maxVertices = 1, maxPrimitives = 1)
  record LoopsInMesh(IntStorage rows, int three) {
    void main(MeshInvocation mesh, Points<Nothing> out) {
      out.setCounts(0, 0);
      loops(new Probe(mesh, rows), three);
    }
  }

  @Test
  void lanesInDifferentTurnsOfALoopAreApart() {
    expect(0, i -> i % 2 == 0);
    expect(0, i -> i % 2 == 1);
    for (int turn : new int[] {0, 1, 2}) {
      expect(1 + turn, i -> i % 4 > turn);
      expect(5 + turn, i -> i % 3 != turn);
      expect(8, i -> i % 5 == turn);
      expect(9 + turn, i -> i % 5 > turn);
      expect(12 + turn, i -> i % 4 == turn);
      expect(17 + turn, i -> i % 3 >= turn);
      expect(21 + turn, i -> i % 3 > turn && i % 2 == 1);
      expect(23, i -> i % 3 == turn);
      expect(24 + turn, i -> true);
    }
    expect(4, i -> true);
    expect(15, i -> i % 4 == 3);
    expect(16, i -> true);

    check(rows -> new LoopsInTask(rows, 3), rows -> new LoopsInMesh(rows, 3));
  }

  static void repeat(int turns, IntConsumer body) {
    for (int turn = 0; turn < turns; turn++) {
      body.accept(turn);
    }
  }

  static void nested(Probe p, int three) {
    int i = p.id();
    outer:
    for (int a = 0; a < three; a++) {
      for (int b = 0; b < three; b++) {
        if (i % 11 == 3 * a + b) {
          p.note(0);
          break outer;
        }
        if (i % 4 == b) {
          continue outer;
        }
        p.note(1 + 3 * a + b);
      }
      p.note(10 + a);
    }
    p.note(13);
    repeat(
        three,
        a ->
            repeat(
                (i + a) % 4,
                b -> {
                  if ((i + b) % 2 == 0) {
                    p.note(14 + 3 * a + b);
                  }
                }));
    p.note(23);
  }

  @TaskShader(workgroup = INVOCATIONS)
  record NestedInTask(IntStorage rows, int three) {
    void main(TaskInvocation task) {
      nested(new Probe(task, rows), three);
      task.emitMeshTasks(1, 1, 1);
    }
  }

  @MeshShader(workgroup = INVOCATIONS, maxVertices = 1, maxPrimitives = 1)
  record NestedInMesh(IntStorage rows, int three) {
    void main(MeshInvocation mesh, Points<Nothing> out) {
      out.setCounts(0, 0);
      nested(new Probe(mesh, rows), three);
    }
  }

  /** Returns the step, {@code 3 a + b}, at which an invocation leaves both loops; or else 9. */
  private static int exit(int i) {
    return i % 11 < 9 && i % 11 % 3 <= i % 4 ? i % 11 : 9;
  }

  @Test
  void eachOfNestedLoopsCountsItsTurns() {
    for (int step : IntStream.range(0, 9).toArray()) {
      int a = step / 3;
      int b = step % 3;
      expect(0, i -> exit(i) == step);
      expect(1 + step, i -> exit(i) > step && i % 4 > b);
      expect(10 + a, i -> exit(i) > 3 * a + 2 && i % 4 == 3);
      expect(14 + step, i -> b < (i + a) % 4 && (i + b) % 2 == 0);
    }
    expect(13, i -> true);
    expect(23, i -> true);

    check(rows -> new NestedInTask(rows, 3), rows -> new NestedInMesh(rows, 3));
  }

  /** Serves one value of a key in each turn, as shaders do to make an index uniform. */
  static void waterfall(Probe p) {
    int key = p.id() % 3;
    while (true) {
      if (key == p.self().subgroup().broadcastFirst(key)) {
        p.note(0);
        break;
      }
    }
    p.note(1);
  }

  @TaskShader(workgroup = INVOCATIONS)
  record WaterfallInTask(IntStorage rows) {
    void main(TaskInvocation task) {
      waterfall(new Probe(task, rows));
      task.emitMeshTasks(1, 1, 1);
    }
  }

  @MeshShader(workgroup = INVOCATIONS, maxVertices = 1, maxPrimitives = 1)
  record WaterfallInMesh(IntStorage rows) {
    void main(MeshInvocation mesh, Points<Nothing> out) {
      out.setCounts(0, 0);
      waterfall(new Probe(mesh, rows));
    }
  }

  @Test
  void aCallBeforeTheBreakThatEndsALoopIsInThatTurn() {
    for (int key : new int[] {0, 1, 2}) {
      expect(0, i -> i % 3 == key);
    }
    expect(1, i -> true);

    check(WaterfallInTask::new, WaterfallInMesh::new);
  }

  /** It is mutable, so the compiler cannot merge two of them into one. */
  static final class Counter {
    int calls;

    void note(Probe p) {
      p.note(calls++);
    }
  }

  static void receivers(Probe p) {
    Counter even = new Counter();
    Counter odd = new Counter();
    (p.id() % 2 == 0 ? even : odd).note(p);
    p.note(even.calls + odd.calls);
  }

  @TaskShader(workgroup = INVOCATIONS)
  record ReceiversInTask(IntStorage rows) {
    void main(TaskInvocation task) {
      receivers(new Probe(task, rows));
      task.emitMeshTasks(1, 1, 1);
    }
  }

  @MeshShader(workgroup = INVOCATIONS, maxVertices = 1, maxPrimitives = 1)
  record ReceiversInMesh(IntStorage rows) {
    void main(MeshInvocation mesh, Points<Nothing> out) {
      out.setCounts(0, 0);
      receivers(new Probe(mesh, rows));
    }
  }

  @Test
  void lanesThatCallOneMethodOfDifferentObjectsStayTogether() {
    expect(0, i -> true);
    expect(1, i -> true);

    check(ReceiversInTask::new, ReceiversInMesh::new);
  }
}
