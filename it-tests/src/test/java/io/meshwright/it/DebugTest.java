package io.meshwright.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.dsl.Combiner;
import io.meshwright.dsl.Debug;
import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Points;
import io.meshwright.it.Shaders.Nothing;
import io.meshwright.runtime.Backend;
import io.meshwright.runtime.DeviceIntStorage;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Shaders print on the reference back end, and nowhere else. */
class DebugTest extends OnEachBackend {

  @MeshShader(workgroup = 2, maxVertices = 1, maxPrimitives = 1)
  record Chatty(IntStorage calls) {
    void main(MeshInvocation mesh, Points<Nothing> out) {
      int i = mesh.localIndex();
      out.setCounts(0, 0);
      Debug.println("invocation " + i + " of " + mesh.workgroupSize().x());
      Debug.printf("%s %s%n", calls.getAndAdd(i, 5), i * 0.5f);
      for (int turn = 0; turn < 2; turn++) {
        if (turn == i) {
          Debug.println(mesh.subgroup().reduce(Combiner.ADD, 10 + i));
        }
      }
    }
  }

  @Test
  void onlyTheReferencePrintsButAllEvaluateTheArguments() {
    DeviceIntStorage calls = device.ints(new int[] {1, 2});
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream before = System.out;
    System.setOut(new PrintStream(printed, true, UTF_8));
    try {
      run(null, new Chatty(calls), groups(1));
      assertThat(calls.toArray()).containsExactly(6, 7);
    } finally {
      System.setOut(before);
    }

    assertThat(printed.toString(UTF_8).lines())
        .isEqualTo(
            backend == Backend.REFERENCE
                ? List.of("invocation 0 of 2", "1 0.0", "invocation 1 of 2", "2 0.5", "10", "11")
                : List.of());
  }
}
