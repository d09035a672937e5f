package io.meshwright.runtime.cpu.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.compiler.ir.Shader;
import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Points;
import io.meshwright.runtime.cpu.CpuDriver;
import io.meshwright.runtime.cpu.Stages;
import io.meshwright.runtime.cpu.kernel.JavaShaderTest.Bare;
import io.meshwright.runtime.cpu.kernel.JavaShaderTest.White;
import io.meshwright.runtime.reference.ReferenceDriver;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;

/** Only a loop that cannot tell its lanes apart is flattened, and all give what the JVM does. */
@SuppressWarnings({"UnusedMethod", "UnusedVariable"}) // found by reflection
class StridedLoopsTest {

  private static void check(BiFunction<IntStorage, Integer, Object> make, int flattened) {
    Shader shader = Stages.Code.compile(make.apply(null, 0).getClass()).ir();
    Plan plan = Splitter.split(shader);
    assertThat(onceSteps(StridedLoops.flatten(shader, plan)) - onceSteps(plan))
        .isEqualTo(flattened);
    for (int count : new int[] {-1, 0, 3, 8, 29}) {
      Draw.Ints expected = new Draw.Ints(128);
      Draw.Ints actual = new Draw.Ints(128);
      Draw.on(ReferenceDriver.open(), 1, null, make.apply(expected, count), new White());
      Draw.on(CpuDriver.open(1), 1, null, make.apply(actual, count), new White());
      assertThat(actual.buffer().words())
          .as("%s turns", count)
          .isEqualTo(expected.buffer().words());
      assertThat(expected.get(2) != 0).isEqualTo(count > 2);
    }
  }

  private static long onceSteps(Plan plan) {
    return plan.steps().stream().filter(Plan.Once.class::isInstance).count();
  }

  @MeshShader(workgroup = 8, maxVertices = 1, maxPrimitives = 1)
  record Plain(IntStorage out, int count) {
    void main(MeshInvocation mesh, Points<Bare> points) {
      int lane = mesh.localIndex();
      out.set(100 + lane, lane);
      for (int i = lane; i < count; i += 8) {
        // A lane may read what it wrote in its last turn.
        out.set(i, i < 8 ? i + 1 : 3 * out.get(i - 8));
      }
      for (int i = lane; i < count; i += 8) {
        out.set(50 + i, out.get(i) + 1);
      }
      out.set(110 + lane, lane * lane);
    }
  }

  @Test
  void plainLoopsAreFlattened() {
    check(Plain::new, 2);
  }

  @MeshShader(workgroup = 8, maxVertices = 1, maxPrimitives = 1)
  record Personal(IntStorage out, int count) {
    void main(MeshInvocation mesh, Points<Bare> points) {
      int lane = mesh.localIndex();
      for (int i = lane; i < count; i += 8) {
        out.set(i, i + 100 * lane);
      }
      int sum = 0;
      for (int i = lane; i < count; i += 8) {
        sum += i;
        out.set(30 + i, sum);
      }
      int[] seen = new int[2];
      for (int i = lane; i < count; i += 8) {
        out.set(60 + i, seen[i & 1]++);
      }
      int last = lane;
      while (last < count) {
        out.set(90 + last, 1);
        last += 8;
      }
      out.set(120 + lane, last);
    }
  }

  @Test
  void thoseThatKeepSomethingOfTheirLaneAreNot() {
    check(Personal::new, 0);
  }

  @MeshShader(workgroup = 8, maxVertices = 1, maxPrimitives = 1)
  record Uneven(IntStorage out, int count) {
    void main(MeshInvocation mesh, Points<Bare> points) {
      int lane = mesh.localIndex();
      for (int i = lane; i < count; i += 16) {
        out.set(i, 1);
      }
      for (int i = lane; i < count; i += 8) {
        if (i == 9) {
          break;
        }
        out.set(30 + i, 2);
      }
      for (int i = lane; i < count - lane; i += 8) {
        out.set(60 + i, 3);
      }
    }
  }

  @Test
  void norAreThoseThatMissPartOfTheRange() {
    check(Uneven::new, 0);
  }
}
