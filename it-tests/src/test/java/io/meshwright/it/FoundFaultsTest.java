package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.Length;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Points;
import io.meshwright.dsl.Shared;
import io.meshwright.it.Shaders.Nothing;
import io.meshwright.runtime.DeviceIntStorage;
import org.junit.jupiter.api.Test;

/** Faults that random programs found, and that need a workgroup to show. */
class FoundFaultsTest extends OnEachBackend {
  record Pair(int x, int y) {}

  @MeshShader(workgroup = 4, maxVertices = 1, maxPrimitives = 1)
  record SharesTested(IntStorage io) {
    void main(MeshInvocation mesh, Points<Nothing> out, @Shared @Length(4) Pair[] pairs) {
      int me = mesh.localIndex();
      Pair found = io.get(me) < 0 ? null : new Pair(io.get(me), 1);
      pairs[me] = found != null ? found : new Pair(7, 2);
      mesh.barrier();
      io.set(me, pairs[3 - me].x() * 10 + pairs[3 - me].y());
      out.setCounts(0, 0);
    }
  }

  @Test
  void aRecordThatWasTestedForNullGoesIntoSharedMemory() {
    DeviceIntStorage io = device.ints(new int[] {3, -1, 5, -2});

    run(null, new SharesTested(io), groups(1));

    assertThat(io.toArray()).containsExactly(72, 51, 72, 31);
  }

  @MeshShader(workgroup = 4, maxVertices = 1, maxPrimitives = 1)
  record LeavesInnerLoops(IntStorage io, int rounds) {
    void main(MeshInvocation mesh, Points<Nothing> out) {
      int me = mesh.localIndex();
      int sum = 0;
      int round = 0;
      int turn = 0;
      while (true) {
        while (turn++ < me) {
          search:
          for (int i = 0; i < io.get(4); i++) {
            for (int j = 0; j < io.get(4); j++) {
              if (i + j > me) {
                break search;
              }
              sum++;
            }
          }
        }
        mesh.barrier();
        if (++round >= rounds) {
          break;
        }
        turn = 0;
      }
      io.set(me, sum);
    }
  }

  /**
   * It did not compile: the jump out of the inner loops made the count of rounds seem divergent.
   */
  @Test
  void aLabelledBreakLeavesOtherVariablesUniform() {
    DeviceIntStorage io = device.ints(new int[] {0, 0, 0, 0, 3});

    run(null, new LeavesInnerLoops(io, 2), groups(1));

    assertThat(io.toArray()).containsExactly(0, 2 * 1 * 2, 2 * 2 * 5, 2 * 3 * 8, 3);
  }
}
