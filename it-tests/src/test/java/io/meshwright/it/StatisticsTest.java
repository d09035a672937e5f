package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Pipeline;
import io.meshwright.dsl.TaskInvocation;
import io.meshwright.dsl.TaskShader;
import io.meshwright.dsl.Triangles;
import io.meshwright.it.Commands.Tally;
import io.meshwright.it.Shaders.Nothing;
import io.meshwright.it.Shaders.White;
import io.meshwright.runtime.Backend;
import io.meshwright.runtime.CullMode;
import io.meshwright.runtime.DeviceBuffer;
import io.meshwright.runtime.DeviceIntStorage;
import io.meshwright.runtime.MeshDraw;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.RenderTarget;
import io.meshwright.runtime.Statistics;
import java.time.Duration;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What {@link Device#measure} counts. */
class StatisticsTest extends OnEachBackend {
  @TaskShader(workgroup = 2)
  record Three() {
    void main(TaskInvocation task) {
      task.emitMeshTasks(3, 1, 1);
    }
  }

  /** Writes two triangles, which face opposite ways. */
  @MeshShader(workgroup = 4, maxVertices = 4, maxPrimitives = 4)
  record Pair() {
    void main(MeshInvocation mesh, Triangles<Nothing> out) {
      int i = mesh.localIndex();
      out.setCounts(4, 2);
      out.vertex(i, new Nothing(Commands.corner(i)));
      if (i < 2) {
        out.triangle(i, i, 1 - i, 2);
      }
    }
  }

  @Pipeline(task = Three.class, mesh = Pair.class, fragment = White.class)
  interface Counted {}

  private RenderTarget target;
  private CountedPipeline pipeline;

  @BeforeEach
  void create() {
    target = device.renderTarget(1, 1);
    pipeline = CountedPipeline.create(device, RenderState.DEFAULT.withCull(CullMode.BACK));
  }

  private void render(Consumer<MeshDraw> draws) {
    device.render(
        target, pass -> draws.accept(pipeline.bind(pass, new Three(), new Pair(), new White())));
  }

  /** Only a GPU may lack a count. */
  private void assertCount(OptionalLong count, long expected) {
    if (count.isPresent() || backend == Backend.CPU || backend == Backend.REFERENCE) {
      assertThat(count).hasValue(expected);
    }
  }

  private void assertTasks(Statistics statistics, int tasks) {
    assertCount(statistics.taskInvocations(), 2L * tasks);
    assertCount(statistics.meshInvocations(), 3L * 4 * tasks);
    assertCount(statistics.meshPrimitives(), 3L * 2 * tasks);
  }

  @Test
  void allPassesOfTheWorkAreCountedAndNoOthers() {
    DeviceBuffer command = device.ints(new int[] {2, 1, 1});
    TalliedPipeline tallied = TalliedPipeline.create(device);
    DeviceIntStorage count = device.ints(1);
    render(draw -> draw.drawMeshTasks(100, 1, 1));
    long start = System.nanoTime();
    Statistics statistics =
        device.measure(
            () -> {
              render(draw -> draw.drawMeshTasks(5, 1, 1));
              tallied.dispatch(new Tally(count), 9, 1, 1);
              assertThat(count.get(0)).isEqualTo(9);
              render(draw -> draw.drawMeshTasksIndirect(command, 0, 1, 12));
            });
    Duration around = Duration.ofNanos(System.nanoTime() - start);
    assertTasks(statistics, 7);
    assertThat(statistics.time().orElseThrow()).isPositive().isLessThanOrEqualTo(around);
    assertTasks(
        device.measure(() -> render(draw -> draw.drawMeshTasksIndirectNV(command, 0, 1, 8))), 2);
    assertTasks(device.measure(() -> {}), 0);
  }

  @Test
  void aMeasurementIsNotInAPassOrInAnotherAndEndsWhenItsWorkThrows() {
    render(
        draw ->
            assertThatIllegalStateException()
                .isThrownBy(() -> device.measure(() -> {}))
                .withMessageContaining("during a render pass"));
    assertThatIllegalStateException()
        .isThrownBy(() -> device.measure(() -> device.measure(() -> {})))
        .withMessageContaining("inside another");
    assertThatIllegalStateException()
        .isThrownBy(() -> device.measure(device::close))
        .withMessageContaining("during a measurement");
    assertTasks(device.measure(() -> render(draw -> draw.drawMeshTasks(1, 1, 1))), 1);
  }
}
