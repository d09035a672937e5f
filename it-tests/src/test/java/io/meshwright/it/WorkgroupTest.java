package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.Length;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Payload;
import io.meshwright.dsl.Points;
import io.meshwright.dsl.Shared;
import io.meshwright.dsl.Storage;
import io.meshwright.dsl.TaskInvocation;
import io.meshwright.dsl.TaskShader;
import io.meshwright.dsl.WorkgroupInvocation;
import io.meshwright.dsl.math.IVec3;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.it.Shaders.Nothing;
import io.meshwright.runtime.DeviceIntStorage;
import io.meshwright.runtime.DeviceStorage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Ids, shared memory, atomics, barriers and payloads. */
class WorkgroupTest extends OnEachBackend {

  record Ids(IVec3 local, IVec3 group, IVec3 global, IVec3 count, IVec3 size) {}

  static void noteIds(WorkgroupInvocation self, Storage<Ids> ids, int first) {
    IVec3 group = self.workgroupId();
    IVec3 count = self.workgroupCount();
    IVec3 size = self.workgroupSize();
    int number = (group.z() * count.y() + group.y()) * count.x() + group.x();
    ids.set(
        first + number * size.x() * size.y() * size.z() + self.localIndex(),
        new Ids(self.localId(), group, self.globalId(), count, size));
  }

  private static List<IVec3> xFastest(IVec3 size) {
    List<IVec3> all = new ArrayList<>();
    for (int z = 0; z < size.z(); z++) {
      for (int y = 0; y < size.y(); y++) {
        for (int x = 0; x < size.x(); x++) {
          all.add(new IVec3(x, y, z));
        }
      }
    }
    return all;
  }

  private static List<Ids> expectedIds(IVec3 count, IVec3 size) {
    List<Ids> ids = new ArrayList<>();
    for (IVec3 group : xFastest(count)) {
      for (IVec3 local : xFastest(size)) {
        ids.add(new Ids(local, group, group.mul(size).add(local), count, size));
      }
    }
    return ids;
  }

  @TaskShader(workgroup = {2, 3, 2})
  record TaskIds(Storage<Ids> ids) {
    void main(TaskInvocation task) {
      noteIds(task, ids, 0);
      IVec3 group = task.workgroupId();
      task.emitMeshTasks(2, group.x() == 1 && group.y() == 0 && group.z() == 3 ? 4 : 0, 3);
    }
  }

  @MeshShader(
      workgroup = {4, 2, 3},
      maxVertices = 1,
      maxPrimitives = 1)
  record MeshIds(Storage<Ids> ids) {
    void main(MeshInvocation mesh, Points<Nothing> out) {
      noteIds(mesh, ids, 0);
      out.setCounts(0, 0);
    }
  }

  @Test
  void aDrawLaunchesMeshWorkgroupsInThreeDimensions() {
    IVec3 count = new IVec3(3, 2, 4);
    DeviceStorage<Ids> ids = device.storage(Ids.class, 24 * 24);

    run(null, new MeshIds(ids), count);

    assertThat(ids.toList()).isEqualTo(expectedIds(count, new IVec3(4, 2, 3)));
  }

  @Test
  void taskWorkgroupsLaunchAndAreLaunchedInThreeDimensions() {
    IVec3 count = new IVec3(3, 2, 4);
    DeviceStorage<Ids> taskIds = device.storage(Ids.class, 24 * 12);
    DeviceStorage<Ids> meshIds = device.storage(Ids.class, 24 * 24);

    run(new TaskIds(taskIds), new MeshIds(meshIds), count);

    assertThat(taskIds.toList()).isEqualTo(expectedIds(count, new IVec3(2, 3, 2)));
    assertThat(meshIds.toList()).isEqualTo(expectedIds(new IVec3(2, 4, 3), new IVec3(4, 2, 3)));
  }

  @MeshShader(workgroup = 32, maxVertices = 1, maxPrimitives = 1)
  record PrefixSums(IntStorage values) {
    void main(@Shared @Length(32) int[] sums, Points<Nothing> out, MeshInvocation mesh) {
      int i = mesh.localIndex();
      sums[i] = values.get(mesh.globalId().x());
      for (int step = 1; step < 32; step *= 2) {
        mesh.barrier();
        int before = i >= step ? sums[i - step] : 0;
        mesh.barrier();
        sums[i] += before;
      }
      values.set(mesh.globalId().x(), sums[i]);
      out.setCounts(0, 0);
    }
  }

  @Test
  void barriersInALoopOrderSharedMemory() {
    int[] expected = new Random(2).ints(3 * 32).toArray();
    DeviceIntStorage values = device.ints(expected);

    run(null, new PrefixSums(values), groups(3));

    for (int group = 0; group < 3; group++) {
      Arrays.parallelPrefix(expected, 32 * group, 32 * group + 32, Integer::sum);
    }
    assertThat(values.toArray()).isEqualTo(expected);
  }

  /** Passes each value to the next invocation, as often as the workgroup's number says. */
  @MeshShader(workgroup = 20, maxVertices = 1, maxPrimitives = 1)
  record Rotate(IntStorage values) {
    void main(MeshInvocation mesh, Points<Nothing> out) {
      int first = 20 * mesh.workgroupId().x();
      int i = mesh.localIndex();
      for (int turn = 0; turn < mesh.workgroupId().x(); turn++) {
        int mine = values.get(first + i);
        mesh.barrier();
        values.set(first + (i + 1) % 20, mine);
        mesh.barrier();
      }
      out.setCounts(0, 0);
    }
  }

  @Test
  void barriersOrderStorageAndTheirNumberMayDifferBetweenWorkgroups() {
    DeviceIntStorage values = device.ints(IntStream.range(0, 80).toArray());

    run(null, new Rotate(values), groups(4));

    assertThat(values.toArray())
        .isEqualTo(
            IntStream.range(0, 80).map(i -> i / 20 * 20 + Math.floorMod(i - i / 20, 20)).toArray());
  }

  static final class Tally {
    final AtomicInteger sum = new AtomicInteger(1000);
    final AtomicInteger[] bins = {new AtomicInteger(), new AtomicInteger(), new AtomicInteger(5)};
    int constant = 42;
  }

  @MeshShader(workgroup = 64, maxVertices = 1, maxPrimitives = 1)
  record Count(IntStorage results, IntStorage tickets) {
    void main(
        MeshInvocation mesh, @Shared Tally tally, @Shared AtomicInteger next, Points<Nothing> out) {
      int i = mesh.localIndex();
      tally.sum.addAndGet(i);
      tally.bins[i % 3].incrementAndGet();
      tickets.set(mesh.globalId().x(), next.getAndIncrement());
      mesh.barrier();
      if (i < 5) {
        int result = i < 3 ? tally.bins[i].get() : i == 3 ? tally.sum.get() : tally.constant;
        results.set(5 * mesh.workgroupId().x() + i, result);
      }
      out.setCounts(0, 0);
    }
  }

  @Test
  void sharedObjectsStartAsConstructedInEachWorkgroupAndAtomicsLoseNothing() {
    DeviceIntStorage results = device.ints(10);
    DeviceIntStorage tickets = device.ints(128);

    run(null, new Count(results, tickets), groups(2));

    assertThat(results.toArray()).containsExactly(22, 21, 26, 3016, 42, 22, 21, 26, 3016, 42);
    assertThat(Arrays.copyOfRange(tickets.toArray(), 64, 128))
        .containsExactlyInAnyOrder(IntStream.range(0, 64).toArray());
  }

  static final class Work {
    final int[] items = new int[16];
    Vec3 origin = Vec3.ZERO;
    float scale = 0.5f;
  }

  @TaskShader(workgroup = 16)
  record KeepOdd(IntStorage values) {
    void main(@Shared AtomicInteger kept, @Payload Work work, TaskInvocation task) {
      int id = task.globalId().x();
      if (values.get(id) % 2 != 0) {
        work.items[kept.getAndIncrement()] = id;
      }
      if (task.localIndex() == 7) {
        work.origin = new Vec3(task.workgroupId().x(), 2, 4);
      }
      task.barrier();
      task.emitMeshTasks(kept.get(), 1, 1);
    }
  }

  @MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
  record Mark(Storage<Vec3> marks) {
    void main(Points<Nothing> out, @Payload Work work, MeshInvocation mesh) {
      int id = work.items[mesh.workgroupId().x()];
      marks.set(id, marks.get(id).add(work.origin.mul(work.scale)));
      out.setCounts(0, 0);
    }
  }

  @Test
  void eachMeshWorkgroupSeesThePayloadOfItsOwnTaskWorkgroup() {
    int[] values = new Random(3).ints(16 * 9).toArray();
    Arrays.fill(values, 16, 32, 2);
    Arrays.fill(values, 32, 48, 1);
    DeviceStorage<Vec3> marks = device.storage(Vec3.class, values.length);

    run(new KeepOdd(device.ints(values)), new Mark(marks), groups(9));

    List<Vec3> expected = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      int group = i / 16;
      expected.add(values[i] % 2 == 0 ? Vec3.ZERO : new Vec3(group / 2f, 1, 2));
    }
    assertThat(marks.toList()).isEqualTo(expected);
  }
}
