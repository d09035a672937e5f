package io.meshwright.runtime.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.meshwright.compiler.reflection.Stage;
import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.cpu.stage.FragmentKernel;
import io.meshwright.runtime.cpu.stage.Fragments;
import io.meshwright.runtime.cpu.stage.GroupId;
import io.meshwright.runtime.cpu.stage.MeshKernel;
import io.meshwright.runtime.cpu.stage.MeshWriter;
import io.meshwright.runtime.cpu.stage.Program;
import io.meshwright.runtime.cpu.stage.TaskKernel;
import io.meshwright.runtime.cpu.stage.TaskResult;
import io.meshwright.runtime.cpu.stage.VaryingLayout;
import io.meshwright.runtime.driver.ClearValues;
import io.meshwright.runtime.driver.Driver;
import io.meshwright.runtime.driver.DriverPass;
import io.meshwright.runtime.driver.DriverPipeline;
import io.meshwright.runtime.driver.DriverTarget;
import io.meshwright.runtime.driver.StageBindings;
import io.meshwright.runtime.driver.TargetShape;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests the driver with hand-written kernels. */
class CpuDriverTest {
  private static final Stages.Code MESH = Stages.Code.of(Stages.bare(Stage.MESH, 1), List.of());
  private static final Stages.Code TASK = Stages.Code.of(Stages.bare(Stage.TASK, 1), List.of());
  private static final Stages.Code FRAGMENT =
      Stages.Code.of(Stages.bare(Stage.FRAGMENT, 1), List.of());

  private BiConsumer<GroupId, TaskResult> task = (group, out) -> out.emit(1, 1, 1);
  private BiConsumer<GroupId, Object> mesh = (group, payload) -> {};
  private Runnable fragment = () -> {};
  private Driver driver;
  private DriverPipeline pipeline;
  private DriverTarget target;

  /** Each mesh workgroup draws a red point at the left or right end of the target. */
  private final class Kernels implements TaskKernel, MeshKernel, FragmentKernel {
    private final float[] position = {0, 0, 0, 1};

    @Override
    public void bind(StageBindings bindings) {}

    @Override
    public void run(GroupId group, TaskResult out) {
      task.accept(group, out);
    }

    @Override
    public void run(GroupId group, Object payload, MeshWriter out) {
      mesh.accept(group, payload);
      out.setCounts(1, 1);
      position[0] = group.id(0) % 2 == 0 ? -0.995f : 0.995f;
      for (int k = 0; k < 4; k++) {
        out.setVertexValue(0, 0, k, Float.floatToRawIntBits(position[k]));
      }
      out.setPrimitive(0, 0, 0, 0);
    }

    @Override
    public void run(Fragments fragments) {
      fragment.run();
      for (int i = 0; i < fragments.count(); i++) {
        fragments.setColor(i, 0, 7);
        fragments.setColor(i, 1, -1);
        fragments.setColor(i, 2, Float.NaN);
      }
    }
  }

  private void open(int threads) {
    VaryingLayout layout = VaryingLayout.all(MESH.reflection());
    Program program = new Program(layout, Kernels::new, Kernels::new, Kernels::new);
    driver = Stages.driver(threads, (t, m, f) -> program);
    pipeline = driver.createPipeline(TASK, MESH, FRAGMENT, RenderState.DEFAULT);
    target = driver.createTarget(new TargetShape(200, 1, 1, 1));
  }

  private void draw(int x, int y, int z) {
    DriverPass pass = driver.beginPass(target, Stages.BLACK);
    pass.bind(pipeline, Stages.Bindings.of(), Stages.Bindings.of(), Stages.Bindings.of());
    pass.drawMeshTasks(x, y, z);
    pass.end();
  }

  private int[] colors() {
    int[] colors = new int[200];
    target.readColor(0, 0, colors);
    return colors;
  }

  @AfterEach
  void close() {
    driver.close();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void everyWorkgroupRunsOnceWithItsOwnPayload(int threads) {
    open(threads);
    task =
        (group, out) -> {
          int index = group.id(0) + 30 * (group.id(1) + 20 * group.id(2));
          out.setPayload(index);
          if (index % 3 != 0) {
            out.emit(index == 1501 ? 9000 : index % 4, 2, 3);
          }
        };
    List<String> ran = Collections.synchronizedList(new ArrayList<>());
    mesh = (g, payload) -> ran.add(payload + " " + g.id(2) + " " + g.id(1) + " " + g.id(0));
    draw(30, 20, 5);
    List<String> expected = new ArrayList<>();
    for (int index = 0; index < 3000; index++) {
      int width = index % 3 == 0 ? 0 : index == 1501 ? 9000 : index % 4;
      for (int i = 0; i < 6 * width; i++) {
        expected.add(index + " " + i / width / 2 + " " + i / width % 2 + " " + i % width);
      }
    }
    if (threads > 1) {
      Collections.sort(ran);
      Collections.sort(expected);
    }
    assertThat(ran).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void aFailureReachesTheCallerAndLeavesNothingBehind(int threads) {
    open(threads);
    RuntimeException failure = new ArithmeticException("from a shader");
    task = (group, out) -> out.emit(500, 1, 1);
    fragment =
        () -> {
          throw failure;
        };
    assertThatThrownBy(() -> draw(1, 1, 1)).isSameAs(failure);
    fragment = () -> {};
    mesh =
        (group, payload) -> {
          if (group.id(0) == 400) {
            throw failure;
          }
        };
    assertThatThrownBy(() -> draw(1, 1, 1)).isSameAs(failure);
    task = (group, out) -> out.emit(1, 1, 1);
    draw(9, 1, 1);
    int[] expected = new int[200];
    expected[0] = 0xFF0000;
    assertThat(colors()).isEqualTo(expected);
  }

  @Test
  void emittedCountsBeyondTheLimitsFail() {
    open(2);
    for (int[] counts : new int[][] {{65_536, 1, 1}, {1, -1, 0}, {4096, 1025, 1}}) {
      task =
          (group, out) ->
              out.emit(
                  group.id(1) == 7 ? counts[0] : 0, group.id(1) == 7 ? counts[1] : 0, counts[2]);
      assertThatThrownBy(() -> draw(1, 20, 1))
          .isInstanceOf(DeviceException.class)
          .hasMessageContainingAll("(0, 7, 0) of test.TASK", "emitMeshTasks", "allows");
    }
  }

  @Test
  void aPassClearsWhatWasDrawn() {
    open(2);
    draw(1, 1, 1);
    driver.beginPass(target, new ClearValues(1, 0.5f, 0.2f, 0, 0.25f)).end();
    float[] depths = new float[200];
    target.readDepth(0, depths);
    assertThat(colors()).containsOnly(0x00FF8033);
    assertThat(depths).containsOnly(0.25f);
  }

  @Test
  void anInterruptedCallerStillDrawsAndStaysInterrupted() {
    open(3);
    Thread.currentThread().interrupt();
    draw(5000, 1, 1);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(colors()[0]).isEqualTo(0xFF0000);
  }

  @Test
  void threadsAreDaemonsAndEndOnClose() {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    driver = CpuDriver.open(4);
    List<Thread> started =
        Thread.getAllStackTraces().keySet().stream()
            .filter(t -> t.getName().startsWith("meshwright-cpu") && !before.contains(t))
            .toList();
    assertThat(started).hasSize(3).allMatch(Thread::isDaemon);
    driver.close();
    assertThat(started).noneMatch(Thread::isAlive);
  }

  @Test
  void aSteadyFrameAllocatesNextToNothingHoweverMuchItDraws() {
    open(1);
    task = (group, out) -> out.emit(100, 1, 1);
    draw(2000, 1, 1);
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    draw(20_000, 1, 1);
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(16_384);
  }
}
