package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.meshwright.dsl.Storage;
import io.meshwright.it.Commands.Fetch;
import io.meshwright.it.Commands.Idle;
import io.meshwright.it.Commands.Tally;
import io.meshwright.it.Shaders.Colored;
import io.meshwright.it.Shaders.Paint;
import io.meshwright.it.Shaders.Soup;
import io.meshwright.runtime.Backend;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.DeviceBuffer;
import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.IndexType;
import io.meshwright.runtime.MeshDraw;
import io.meshwright.runtime.MeshPipeline;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.RenderTarget;
import io.meshwright.runtime.VertexDraw;
import java.lang.invoke.MethodHandles;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** The back ends that run on the host also check what indirect commands hold. */
@ParameterizedClass(name = "{0}")
@EnumSource(names = {"CPU", "REFERENCE"})
class CommandContentsTest {
  @Parameter Backend backend;
  private Device device;
  private RenderTarget target;
  private Storage<Colored> green;

  @BeforeEach
  void open() {
    device = Device.open(backend);
    target = device.renderTarget(1, 1);
    green = device.storage(Colored.class, Shaders.cover(0.5f, Pictures.GREEN));
  }

  @AfterEach
  void theDeviceStillDraws() {
    try {
      vertices(draw -> draw.draw(3));
      assertThat(Pictures.text(target)).isEqualTo("G\n");
    } finally {
      device.close();
    }
  }

  private DeviceBuffer ints(int... values) {
    return device.ints(values);
  }

  private void meshes(boolean withTask, Consumer<MeshDraw> draws) {
    Object task = withTask ? new CommandRulesTest.None() : null;
    MeshPipeline pipeline =
        MeshPipeline.create(
            device,
            MethodHandles.lookup(),
            withTask ? task.getClass() : null,
            Idle.class,
            null,
            RenderState.DEFAULT);
    device.render(target, pass -> draws.accept(pipeline.bind(pass, task, new Idle(), null)));
  }

  private void vertices(Consumer<VertexDraw> draws) {
    FetchedPipeline pipeline = FetchedPipeline.create(device);
    device.render(target, pass -> draws.accept(pipeline.bind(pass, new Fetch(green), new Paint())));
  }

  private static void refused(Runnable call, String... words) {
    assertThatThrownBy(call::run)
        .isInstanceOf(DeviceException.class)
        .hasMessageContainingAll(words);
  }

  @Test
  void groupCountsAlongEachAxisAndInTotal() {
    for (boolean withTask : new boolean[] {true, false}) {
      String rule = "VUID-VkDrawMeshTasksIndirectCommandEXT-TaskEXT-0";
      int first = withTask ? 7322 : 7326;
      Consumer<int[]> second =
          counts ->
              meshes(
                  withTask,
                  draw ->
                      draw.drawMeshTasksIndirect(
                          ints(0, 0, 0, counts[0], counts[1], counts[2]), 0, 2, 12));
      for (int axis = 0; axis < 3; axis++) {
        int[] counts = new int[3];
        counts[axis] = 65_535;
        second.accept(counts);
        counts[axis]++;
        refused(() -> second.accept(counts), "65,536", "65,535", rule + (first + axis));
        counts[axis] = -1;
        refused(() -> second.accept(counts), "4,294,967,295", rule + (first + axis));
      }
      refused(
          () -> second.accept(new int[] {5, 397, 2113}),
          "4,194,305",
          "4,194,304",
          rule + (first + 3));
    }
  }

  @Test
  void theTaskCountOfAnNvCommand() {
    meshes(true, draw -> draw.drawMeshTasksIndirectNV(ints(65_535, 0), 0, 1, 8));
    refused(
        () -> meshes(true, draw -> draw.drawMeshTasksIndirectNV(ints(65_536, 0), 0, 1, 8)),
        "65,536",
        "VUID-VkDrawMeshTasksIndirectCommandNV-taskCount-02175");
  }

  @Test
  void theStoredCountAndOnlyTheCommandsThatItReaches() {
    DeviceBuffer commands = ints(0, 0, 0, -1, 1, 1);
    meshes(false, draw -> draw.drawMeshTasksIndirectCount(commands, 0, ints(1), 0, 2, 12));
    refused(
        () ->
            meshes(false, draw -> draw.drawMeshTasksIndirectCount(commands, 0, ints(2), 0, 2, 12)),
        "07326");
    refused(
        () ->
            meshes(false, draw -> draw.drawMeshTasksIndirectCount(commands, 0, ints(-1), 0, 1, 12)),
        "4,294,967,295",
        "countBuffer-02717");
  }

  @Test
  void aBadCommandRefusesTheGoodOnesBeforeItToo() {
    PaintedPipeline painted = PaintedPipeline.create(device);
    DeviceBuffer commands = ints(1, 1, 1, 1, 70_000, 1);
    refused(
        () ->
            device.render(
                target,
                pass ->
                    painted
                        .bind(pass, new Soup(green), new Paint())
                        .drawMeshTasksIndirect(commands, 0, 2, 12)),
        "70,000");
    assertThat(Pictures.text(target)).isEqualTo(".\n");
  }

  @Test
  void theIndicesOfAnIndexedCommandLieWithinTheirStorage() {
    DeviceBuffer indices = ints(2, 0, 1, 2);
    vertices(
        draw -> draw.drawIndexedIndirect(indices, IndexType.UINT32, ints(3, 1, 1, 0, 0), 0, 1, 20));
    assertThat(Pictures.text(target)).isEqualTo("G\n");
    refused(
        () ->
            vertices(
                draw ->
                    draw.drawIndexedIndirect(
                        indices, IndexType.UINT32, ints(3, 1, 2, 0, 0), 0, 1, 20)),
        "robustBufferAccess2-08798");
    refused(
        () -> vertices(draw -> draw.drawIndirect(ints(-3, 1, 0, 0), 0, 1, 16)), "4,294,967,293");
  }

  @Test
  void theCountsOfADispatch() {
    TalliedPipeline pipeline = TalliedPipeline.create(device);
    Tally tally = new Tally(device.ints(1));
    pipeline.dispatchIndirect(tally, ints(0, 65_535, 1), 0);
    refused(
        () -> pipeline.dispatchIndirect(tally, ints(0, 65_536, 1), 0),
        "65,536",
        "VUID-VkDispatchIndirectCommand-y-00418");
  }
}
