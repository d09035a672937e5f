package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.dsl.Combiner;
import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.Length;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Payload;
import io.meshwright.dsl.Points;
import io.meshwright.dsl.Storage;
import io.meshwright.dsl.Subgroup;
import io.meshwright.dsl.TaskInvocation;
import io.meshwright.dsl.TaskShader;
import io.meshwright.dsl.math.IVec2;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.it.Shaders.Nothing;
import io.meshwright.it.Shaders.White;
import io.meshwright.runtime.DeviceIntStorage;
import io.meshwright.runtime.DeviceStorage;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Faults among the lanes of a subgroup, and the copies of classes that count turns of loops. */
@SuppressWarnings("ArrayRecordComponent")
class ReferenceSubgroupTest extends OnReference {

  static final class Oops extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  static void failInLaneTwo(Subgroup subgroup) {
    if (subgroup.inclusiveScan(Combiner.ADD, 1) == 3) {
      throw new Oops();
    }
    subgroup.elect();
  }

  @MeshShader(workgroup = 8, maxVertices = 1, maxPrimitives = 1)
  record FailAfterLoop(IntStorage marks) {
    void main(MeshInvocation mesh, Points<Nothing> out) {
      for (int i = 0; i < marks.length(); i++) {
        marks.set(i, mesh.subgroup().lane());
      }
      failInLaneTwo(mesh.subgroup());
    }
  }

  @MeshShader(workgroup = 8, maxVertices = 1, maxPrimitives = 1)
  record FailInLoop(int turns) {
    void main(MeshInvocation mesh, Points<Nothing> out) {
      for (int i = 0; i < turns; i++) {
        failInLaneTwo(mesh.subgroup());
      }
    }
  }

  @Test
  void withNoSubgroupCallInALoopTheClassesRunUnchanged() {
    assertThat(fault(new FailAfterLoop(device.ints(2)), new White()))
        .hasMessageContaining("FailAfterLoop in workgroup (0, 0, 0), invocation 2")
        .hasCauseInstanceOf(Oops.class);
  }

  @Test
  void aCopyHasTheNamesAndLinesOfItsOriginal() {
    Throwable original = fault(new FailAfterLoop(device.ints(2)), new White()).getCause();
    Throwable copy = fault(new FailInLoop(2), new White()).getCause();

    assertThat(copy.getClass().getName()).isEqualTo(Oops.class.getName());
    assertThat(copy.getStackTrace()[0].toString())
        .isEqualTo(original.getStackTrace()[0].toString());
    assertThat(copy.getStackTrace()[1].getClassName()).isEqualTo(FailInLoop.class.getName());
  }

  enum Sign {
    PLUS,
    MINUS {
      @Override
      int of(int value) {
        return -value;
      }
    };

    int of(int value) {
      return value;
    }
  }

  /** Its constructor must not run a second time. */
  record Doubled(int value) {
    Doubled {
      value *= 2;
    }
  }

  record Item(boolean negative, Vec2 place) {
    Sign sign() {
      return negative ? Sign.MINUS : Sign.PLUS;
    }
  }

  record Bag(@Length(2) Item[] items, int sum) {}

  static final class Handed {
    final int[] sums = new int[4];
  }

  @TaskShader(workgroup = 4)
  static final class Sum {
    private final Doubled step;
    private final Storage<Doubled> values;

    Sum(Doubled step, Storage<Doubled> values) {
      this.step = step;
      this.values = values;
    }

    void main(TaskInvocation task, @Payload Handed handed) {
      int i = task.localIndex();
      int turn = 0;
      while (new IVec2(turn < 2 ? 1 : 0, 0).x() == 1) {
        if (i % 2 == turn++) {
          handed.sums[i] =
              task.subgroup().reduce(Combiner.ADD, values.get(i).value() + step.value());
        }
      }
      task.emitMeshTasks(1, 1, 1);
    }
  }

  @MeshShader(workgroup = 4, maxVertices = 1, maxPrimitives = 1)
  record Pack(Storage<Bag> bags, @Length(2) Item[] items) {
    void main(MeshInvocation mesh, @Payload Handed handed, Points<Nothing> out) {
      int i = mesh.localIndex();
      bags.set(i, new Bag(items, items[i / 2].sign().of(handed.sums[i])));
    }
  }

  @Test
  void uniformsStoragesAndThePayloadReachTheCopies() {
    List<Doubled> values = IntStream.of(1, 10, 100, 1000).mapToObj(Doubled::new).toList();
    Item[] items = {new Item(false, new Vec2(1, 2)), new Item(true, new Vec2(3, 4))};
    DeviceStorage<Bag> bags = device.storage(Bag.class, 4);

    draw(
        new Sum(new Doubled(3), device.storage(Doubled.class, values)),
        new Pack(bags, items),
        new White());

    assertThat(bags.toList()).extracting(Bag::sum).containsExactly(214, 2032, -214, -2032);
    assertThat(bags.get(3).items()).isEqualTo(items);
  }

  @MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
  record StoreDoubled(Storage<Doubled> values) {
    void main(MeshInvocation mesh, Points<Nothing> out) {
      for (int i = 0; i < values.length(); i++) {
        values.set(i, new Doubled(mesh.subgroup().broadcastFirst(1)));
      }
    }
  }

  @Test
  void aCopyDoesNotStoreARecordThatItsConstructorWouldChange() {
    assertThat(fault(new StoreDoubled(device.storage(Doubled.class, 1)), new White()))
        .hasMessageContaining("A constructor of Doubled changes its arguments");
  }

  @MeshShader(workgroup = 4, maxVertices = 1, maxPrimitives = 1)
  record LastInLoop(IntStorage sums) {
    void main(MeshInvocation mesh, Points<Nothing> out) {
      int i = mesh.localIndex();
      int turn = 0;
      while (true) {
        if (i / 2 == turn++) {
          sums.set(i, mesh.subgroup().reduce(Combiner.ADD, i));
          break;
        }
      }
    }
  }

  @Test
  void aCallAfterTheLastJumpBackIsStillInItsLoop() {
    DeviceIntStorage sums = device.ints(4);

    draw(null, new LastInLoop(sums), new White());

    assertThat(sums.toArray()).containsExactly(1, 1, 5, 5);
  }

  static final class Checks {
    private Checks() {}

    static boolean isUniform(Subgroup subgroup, int value) {
      return subgroup.allEqual(value);
    }
  }

  @MeshShader(workgroup = 4, maxVertices = 1, maxPrimitives = 1)
  record Asserting(int keys) {
    void main(MeshInvocation mesh, Points<Nothing> out) {
      for (int turn = 0; turn < 2; turn++) {
        if (mesh.localIndex() % 2 == turn) {
          assert Checks.isUniform(mesh.subgroup(), mesh.localIndex() % keys);
        }
      }
    }
  }

  @Test
  void aSubgroupCallInAnAssertionSeesTheLanesOfItsTurn() {
    draw(null, new Asserting(2), new White());

    assertThat(fault(new Asserting(4), new White())).hasCauseInstanceOf(AssertionError.class);
  }

  @MeshShader(workgroup = 4, maxVertices = 1, maxPrimitives = 1)
  record Broadcast(IntStorage lanes) {
    void main(MeshInvocation mesh, Points<Nothing> out) {
      int i = mesh.localIndex();
      lanes.set(i, mesh.subgroup().broadcast(i, lanes.get(i)));
    }
  }

  @Test
  void aBroadcastFromDifferentLanesIsReported() {
    DeviceIntStorage lanes = device.ints(new int[] {1, 1, 3, 1});

    assertThat(fault(new Broadcast(lanes), new White()))
        .hasMessageContaining("invocation 2")
        .hasMessageContaining("broadcast is given lane 3 here, and lane 1 in lane 0.");
  }
}
