package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Points;
import io.meshwright.dsl.TaskInvocation;
import io.meshwright.dsl.TaskShader;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.it.Shaders.Colored;
import io.meshwright.it.Shaders.Nothing;
import io.meshwright.it.Shaders.Soup;
import io.meshwright.runtime.DeviceIntStorage;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** No update of an {@link IntStorage} is lost, however many workgroups make them. */
class StorageAtomicsTest extends OnEachBackend {
  private static final int GROUPS = 256;
  private static final int COUNT = 32 * GROUPS;

  @MeshShader(workgroup = 32, maxVertices = 1, maxPrimitives = 1)
  record Gather(IntStorage values, IntStorage cells, IntStorage tickets, IntStorage displaced) {
    void main(MeshInvocation mesh, Points<Nothing> out) {
      int i = mesh.globalId().x();
      int value = values.get(i);
      cells.getAndAdd(0, value);
      cells.getAndMin(1, value);
      cells.getAndMax(2, value);
      cells.getAndAnd(3, ~(1 << (i % 20)));
      cells.getAndOr(4, 1 << (i % 20));
      cells.getAndXor(5, value);
      tickets.set(i, cells.getAndAdd(6, 1));
      displaced.set(i, cells.getAndSet(7, i));
      if (cells.compareAndExchange(8, -1, i) == -1) {
        cells.getAndAdd(9, i + COUNT);
      }
      out.setCounts(0, 0);
    }
  }

  @Test
  void everyOperationIsAtomicAcrossWorkgroups() {
    int[] values = new Random(3).ints(COUNT).toArray();
    DeviceIntStorage cells = device.ints(new int[] {0, 0, 0, -1, 0, 0, 0, COUNT, -1, 0});
    DeviceIntStorage tickets = device.ints(COUNT);
    DeviceIntStorage displaced = device.ints(COUNT + 1);

    run(null, new Gather(device.ints(values), cells, tickets, displaced), groups(GROUPS));

    assertThat(cells.toArray(0, 7))
        .containsExactly(
            Arrays.stream(values).sum(),
            Arrays.stream(values).min().orElseThrow(),
            Arrays.stream(values).max().orElseThrow(),
            0xFFF00000,
            0x000FFFFF,
            Arrays.stream(values).reduce(0, (a, b) -> a ^ b),
            COUNT);
    assertEachOnce(tickets);
    displaced.set(COUNT, cells.get(7));
    assertEachOnce(displaced);
    assertThat(cells.get(9)).as("one winner").isEqualTo(cells.get(8) + COUNT);
  }

  private static void assertEachOnce(DeviceIntStorage numbers) {
    assertThat(Arrays.stream(numbers.toArray()).sorted().toArray())
        .isEqualTo(IntStream.range(0, numbers.length()).toArray());
  }

  @TaskShader(workgroup = 4)
  record CountTasks(IntStorage counts) {
    void main(TaskInvocation task) {
      counts.getAndAdd(0, 1);
      task.emitMeshTasks(task.workgroupId().x() == 0 ? 1 : 0, 1, 1);
    }
  }

  @FragmentShader
  record CountFragments(IntStorage counts) {
    Vec4 main() {
      counts.getAndAdd(1, 1);
      return Vec4.ONE;
    }
  }

  @Test
  void taskAndFragmentStagesCountTheirInvocations() {
    DeviceIntStorage counts = device.ints(2);
    Soup cover = new Soup(device.storage(Colored.class, Shaders.cover(0.5f, Vec4.ONE)));

    draw(151, 97, new CountTasks(counts), cover, new CountFragments(counts), groups(50));

    assertThat(counts.toArray()).containsExactly(4 * 50, 151 * 97);
  }
}
