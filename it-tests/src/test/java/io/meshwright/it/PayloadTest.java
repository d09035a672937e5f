package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Payload;
import io.meshwright.dsl.Points;
import io.meshwright.dsl.Storage;
import io.meshwright.dsl.TaskInvocation;
import io.meshwright.dsl.TaskShader;
import io.meshwright.it.Shaders.Nothing;
import io.meshwright.runtime.DeviceStorage;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What a payload carries, and to how many workgroups. */
class PayloadTest extends OnEachBackend {
  record Wide(long big, double fine, byte small) {}

  static final class Parcel {
    final Wide[] items = {new Wide(0, 0, (byte) 0), new Wide(0, 0, (byte) 0)};
    int last;
  }

  static Wide item(int group, int i) {
    return new Wide(0x1234_5678_9ABC_DEF0L * (group - i), (group + i) / 4.0 + 0x1p-40, (byte) -i);
  }

  @TaskShader(workgroup = 2)
  record Pack() {
    void main(TaskInvocation task, @Payload Parcel parcel) {
      parcel.items[task.localIndex()] = item(task.workgroupId().x(), task.localIndex());
      if (task.localIndex() == 0) {
        parcel.last = task.workgroupId().x();
      }
      task.emitMeshTasks(2, 1, 1);
    }
  }

  @MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
  record Unpack(Storage<Seen> seen) {
    void main(MeshInvocation mesh, @Payload Parcel parcel, Points<Nothing> out) {
      int i = mesh.workgroupId().x();
      Wide item = parcel.items[i];
      seen.set(2 * parcel.last + i, new Seen(item.big(), item.fine(), item.small()));
      out.setCounts(0, 0);
    }
  }

  record Seen(long big, double fine, int small) {}

  @Test
  void wideAndNarrowNumbersArriveWhole() {
    DeviceStorage<Seen> seen = device.storage(Seen.class, 6);

    run(new Pack(), new Unpack(seen), groups(3));

    assertThat(seen.toList())
        .isEqualTo(
            IntStream.range(0, 6)
                .mapToObj(n -> item(n / 2, n % 2))
                .map(item -> new Seen(item.big(), item.fine(), item.small()))
                .toList());
  }
}
