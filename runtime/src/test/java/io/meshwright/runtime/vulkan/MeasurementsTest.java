package io.meshwright.runtime.vulkan;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.driver.Counts;
import io.meshwright.runtime.driver.DriverPass;
import io.meshwright.runtime.driver.DriverPipeline;
import io.meshwright.runtime.driver.DriverTarget;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class MeasurementsTest {
  @RegisterExtension final Rig rig = new Rig();

  @Test
  void countsAddUpAcrossPassesAndVertexDraws() {
    DriverPipeline mesh =
        rig.pipeline(
            Source.task("EmitMeshTasksEXT(3, 1, 1);"),
            Source.mesh("cover(0);"),
            Source.fragment("color = vec4(1);"),
            RenderState.DEFAULT);
    DriverPipeline vertex =
        rig.vertexPipeline(Source.vertex("cover(0);"), null, RenderState.DEFAULT);
    DriverTarget target = rig.target(1, 1);
    Consumer<DriverPass> draws =
        pass -> {
          for (int i = 0; i < 2; i++) {
            pass.bind(vertex, null, Values.NONE, null);
            pass.draw(3, 1, 0, 0);
            pass.bind(mesh, Values.NONE, Values.NONE, Values.NONE);
            pass.drawMeshTasks(2, 1, 1);
          }
        };
    // 40 passes need more queries than one pool has.
    for (int passes : new int[] {40, 1, 0}) {
      rig.render(target, draws);
      long before = System.nanoTime();
      rig.driver().startMeasuring();
      for (int i = 0; i < passes; i++) {
        rig.render(target, draws);
      }
      Counts counts = rig.driver().stopMeasuring();
      assertThat(counts)
          .isEqualTo(new Counts(4L * passes, 12L * passes, 12L * passes, counts.nanoseconds()));
      assertThat(counts.nanoseconds()).isBetween(passes == 0 ? 0L : 1L, System.nanoTime() - before);
    }
  }

  @Test
  void timestampsMayWrapAround() {
    assertThat(new DeviceLimits.Clock(36, 2.5f).nanoseconds((1L << 36) - 1, 3)).isEqualTo(10);
    assertThat(new DeviceLimits.Clock(64, 1).nanoseconds(-2, 3)).isEqualTo(5);
  }
}
