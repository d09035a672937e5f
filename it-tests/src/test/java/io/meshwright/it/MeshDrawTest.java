package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Payload;
import io.meshwright.dsl.Points;
import io.meshwright.dsl.TaskInvocation;
import io.meshwright.dsl.TaskShader;
import io.meshwright.dsl.command.MeshTasksCommand;
import io.meshwright.dsl.command.MeshTasksCommandNV;
import io.meshwright.it.Commands.Idle;
import io.meshwright.it.Commands.Launched;
import io.meshwright.it.Commands.NotingMesh;
import io.meshwright.it.Commands.NotingTask;
import io.meshwright.it.Shaders.Nothing;
import io.meshwright.runtime.DeviceBuffer;
import io.meshwright.runtime.DeviceIntStorage;
import io.meshwright.runtime.DeviceStorage;
import io.meshwright.runtime.MeshDraw;
import io.meshwright.runtime.MeshPipeline;
import io.meshwright.runtime.RenderPass;
import io.meshwright.runtime.RenderTarget;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Which workgroups each of the six mesh draws launches, with a task stage and without. */
class MeshDrawTest extends OnEachBackend {
  /** Fills what no draw should read. As a count it is past every limit. */
  private static final int JUNK = -7;

  private RenderTarget target;
  private MeshPipeline meshes;
  private MeshPipeline tasks;

  @BeforeEach
  void create() {
    target = device.renderTarget(1, 1);
    meshes = pipeline(null, NotingMesh.class, null);
    tasks = pipeline(NotingTask.class, Idle.class, null);
  }

  /** Checks the workgroups that run, in any order: only their primitives have one. */
  @SafeVarargs
  private void assertLaunches(Consumer<MeshDraw> draws, List<Launched>... parts) {
    List<Launched> expected = new ArrayList<>();
    for (List<Launched> part : parts) {
      expected.addAll(part);
    }
    for (boolean withTask : new boolean[] {false, true}) {
      DeviceIntStorage count = device.ints(1);
      DeviceStorage<Launched> log = device.storage(Launched.class, 100);
      device.render(
          target,
          pass ->
              draws.accept(
                  withTask
                      ? tasks.bind(pass, new NotingTask(count, log), new Idle(), null)
                      : meshes.bind(pass, null, new NotingMesh(count, log), null)));
      assertThat(log.toList(0, Math.min(count.get(0), 100)))
          .as(withTask ? "task workgroups" : "mesh workgroups")
          .containsExactlyInAnyOrderElementsOf(expected);
    }
  }

  private static List<Launched> grid(int draw, int width, int height, int depth) {
    return IntStream.range(0, width * height * depth)
        .mapToObj(i -> new Launched(draw, i % width, i / width % height, i / width / height))
        .toList();
  }

  private static List<Launched> row(int draw, int... ids) {
    return IntStream.of(ids).mapToObj(x -> new Launched(draw, x, 0, 0)).toList();
  }

  private DeviceIntStorage ints(int... values) {
    return device.ints(values);
  }

  @Test
  void aDirectDrawLaunchesAGrid() {
    assertLaunches(draw -> draw.drawMeshTasks(3, 2, 4), grid(0, 3, 2, 4));
  }

  @Test
  void anIndirectDrawNumbersItsCommandsAndSkipsEmptyOnes() {
    DeviceBuffer commands =
        device.storage(
            MeshTasksCommand.class,
            List.of(
                new MeshTasksCommand(2, 1, 3),
                new MeshTasksCommand(4, 0, 1),
                new MeshTasksCommand(1, 2, 1)));
    assertThat(commands.byteSize()).isEqualTo(3 * MeshTasksCommand.BYTES);
    assertLaunches(
        draw -> draw.drawMeshTasksIndirect(commands, 0, 3, MeshTasksCommand.BYTES),
        grid(0, 2, 1, 3),
        grid(2, 1, 2, 1));
    assertLaunches(draw -> draw.drawMeshTasksIndirect(commands, 24, 1, 1), grid(0, 1, 2, 1));
    assertLaunches(draw -> draw.drawMeshTasksIndirect(commands, 0, 0, 12));
  }

  @Test
  void commandsLieAtAnyOffsetAndStrideInAnyStorage() {
    int[] words = {JUNK, 2, 1, 1, JUNK, JUNK, 1, 1, 3};
    float[] floats = new float[words.length];
    for (int i = 0; i < words.length; i++) {
      floats[i] = Float.intBitsToFloat(words[i]);
    }
    for (DeviceBuffer commands : List.of(ints(words), device.floats(floats))) {
      assertLaunches(
          draw -> draw.drawMeshTasksIndirect(commands, 4, 2, 20),
          grid(0, 2, 1, 1),
          grid(1, 1, 1, 3));
    }
  }

  /** The commands end with their storage, so a count past the maximum must not be followed. */
  @Test
  void theLesserOfTheStoredCountAndTheMaximumIsDrawn() {
    DeviceBuffer ext = ints(JUNK, 1, 1, 1, JUNK, 2, 1, 1, JUNK, 3, 1, 1);
    DeviceBuffer nv = ints(JUNK, 1, 0, JUNK, JUNK, 2, 0, JUNK, JUNK, 3, 0);
    int[] stored = {0, 1, 2, 3, 4, 65_535};
    DeviceBuffer counts = ints(stored);
    for (int most : new int[] {0, 1, 3}) {
      for (int i = 0; i < stored.length; i++) {
        int at = 4 * i;
        List<Launched> expected =
            IntStream.range(0, Math.min(stored[i], most))
                .boxed()
                .flatMap(n -> grid(n, n + 1, 1, 1).stream())
                .toList();
        assertLaunches(
            draw -> draw.drawMeshTasksIndirectCount(ext, 4, counts, at, most, 16), expected);
        assertLaunches(
            draw -> draw.drawMeshTasksIndirectCountNV(nv, 4, counts, at, most, 16), expected);
      }
    }
  }

  /** Lavapipe 25.0 goes on using the last count that it was given. */
  @Test
  void aStoredCountDoesNotLimitLaterDraws() {
    DeviceBuffer ones = ints(1, 1, 1, 1, 1, 1);
    assertLaunches(
        draw -> {
          draw.drawMeshTasksIndirectCount(ones, 0, ones, 0, 2, 12);
          draw.drawMeshTasksIndirect(ones, 0, 2, 12);
        },
        row(0, 0, 0),
        row(1, 0));
  }

  @Test
  void theCountMayShareAStorageWithTheCommands() {
    DeviceBuffer both = ints(2, 1, 2, 1, 1, 1, 2, JUNK, JUNK, JUNK);
    assertLaunches(
        draw -> draw.drawMeshTasksIndirectCount(both, 4, both, 0, 3, 12),
        grid(0, 1, 2, 1),
        grid(1, 1, 1, 2));
  }

  @Test
  void anNvDrawCountsFromItsFirstTask() {
    assertLaunches(draw -> draw.drawMeshTasksNV(3, 0), row(0, 0, 1, 2));
    assertLaunches(draw -> draw.drawMeshTasksNV(0, 5));
    int most = Integer.MAX_VALUE;
    assertLaunches(
        draw -> {
          draw.drawMeshTasksNV(2, 7);
          draw.drawMeshTasks(1, 1, 1);
          draw.drawMeshTasksNV(2, most - 2);
        },
        row(0, 7, 8, 0, most - 2, most - 1));
  }

  @Test
  void eachNvCommandHasItsOwnFirstTask() {
    DeviceBuffer commands =
        device.storage(
            MeshTasksCommandNV.class,
            List.of(
                new MeshTasksCommandNV(2, 100_000),
                new MeshTasksCommandNV(0, 9),
                new MeshTasksCommandNV(3, 4)));
    DeviceBuffer count = ints(3);
    int stride = MeshTasksCommandNV.BYTES;
    assertThat(commands.byteSize()).isEqualTo(3 * stride);
    assertLaunches(
        draw -> {
          draw.drawMeshTasksIndirectNV(commands, 0, 3, stride);
          draw.drawMeshTasksIndirectNV(commands, 16, 1, 0);
          draw.drawMeshTasksIndirectCountNV(commands, 8, count, 0, 2, stride);
        },
        row(0, 100_000, 100_001),
        row(2, 4, 5, 6),
        row(0, 4, 5, 6),
        row(1, 4, 5, 6));
  }

  @Test
  void aHostWriteBetweenPassesReachesOnlyTheLaterOne() {
    DeviceIntStorage commands = ints(1, 5);
    DeviceIntStorage count = device.ints(1);
    DeviceStorage<Launched> log = device.storage(Launched.class, 3);
    Consumer<RenderPass> draws =
        pass ->
            meshes
                .bind(pass, null, new NotingMesh(count, log), null)
                .drawMeshTasksIndirectNV(commands, 0, 1, 8);
    device.render(target, draws);
    commands.setAll(0, new int[] {2, 8});
    device.render(target, draws);
    commands.close();
    assertThat(log.toList()).containsExactlyInAnyOrderElementsOf(row(0, 5, 8, 9));
  }

  static final class Origin {
    int task;
  }

  @TaskShader(workgroup = 1)
  record Twice() {
    void main(TaskInvocation task, @Payload Origin origin) {
      origin.task = task.workgroupId().x();
      task.emitMeshTasks(2, 1, 1);
    }
  }

  @MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
  record Child(IntStorage seen) {
    void main(MeshInvocation mesh, @Payload Origin origin, Points<Nothing> out) {
      seen.getAndAdd(origin.task, 1 << (4 * mesh.workgroupId().x()));
      out.setCounts(0, 0);
    }
  }

  @Test
  void theFirstTaskDoesNotMoveTheMeshWorkgroupsOfATask() {
    DeviceIntStorage seen = device.ints(5);
    MeshPipeline pipeline = pipeline(Twice.class, Child.class, null);
    device.render(
        target,
        pass -> pipeline.bind(pass, new Twice(), new Child(seen), null).drawMeshTasksNV(2, 2));
    assertThat(seen.toArray()).containsExactly(0, 0, 0x11, 0x11, 0);
  }
}
