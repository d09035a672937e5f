package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.meshwright.dsl.TaskInvocation;
import io.meshwright.dsl.TaskShader;
import io.meshwright.dsl.command.DispatchCommand;
import io.meshwright.dsl.command.DrawIndexedCommand;
import io.meshwright.dsl.command.MeshTasksCommandNV;
import io.meshwright.it.Commands.Fetch;
import io.meshwright.it.Commands.Idle;
import io.meshwright.it.Commands.Tally;
import io.meshwright.it.Shaders.Colored;
import io.meshwright.it.Shaders.Paint;
import io.meshwright.runtime.Backend;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.DeviceBuffer;
import io.meshwright.runtime.DeviceIntStorage;
import io.meshwright.runtime.IndexType;
import io.meshwright.runtime.MeshDraw;
import io.meshwright.runtime.MeshPipeline;
import io.meshwright.runtime.RenderPass;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.RenderTarget;
import io.meshwright.runtime.TargetOptions;
import io.meshwright.runtime.Topology;
import io.meshwright.runtime.VertexDraw;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * Each rule of each command, from both sides of its boundary. All commands in storage are zeros, so
 * what is accepted launches nothing.
 */
class CommandRulesTest extends OnEachBackend {
  private static final int MOST = Integer.MAX_VALUE;

  private RenderTarget target;
  private MeshPipeline meshes;
  private FetchedPipeline vertices;
  private Fetch green;

  @TaskShader(workgroup = 1)
  record None() {
    void main(TaskInvocation task) {
      task.emitMeshTasks(0, 0, 0);
    }
  }

  @BeforeEach
  void create() {
    target = device.renderTarget(1, 1);
    meshes = pipeline(null, Idle.class, null);
    vertices = FetchedPipeline.create(device);
    green = new Fetch(device.storage(Colored.class, Shaders.cover(0.5f, Pictures.GREEN)));
  }

  @AfterEach
  void theDeviceStillDraws() {
    if (device != null) {
      device.render(target, pass -> vertexDraw(pass).draw(3));
      assertThat(Pictures.text(target)).isEqualTo("G\n");
    }
  }

  private MeshDraw meshDraw(RenderPass pass) {
    return meshes.bind(pass, null, new Idle(), null);
  }

  private VertexDraw vertexDraw(RenderPass pass) {
    return vertices.bind(pass, green, new Paint());
  }

  private static void refused(ThrowingCallable call, String... words) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContainingAll(words);
  }

  private static void untimely(ThrowingCallable call, String... words) {
    assertThatIllegalStateException().isThrownBy(call).withMessageContainingAll(words);
  }

  private static String number(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  /** Returns the limit that a refusal names. Devices differ, but none is below Vulkan's least. */
  private static int limit(ThrowingCallable tooMuch, int least) {
    Matcher matcher =
        Pattern.compile("allows (?:0 to )?([0-9,]+)").matcher(catchThrowable(tooMuch).getMessage());
    assertThat(matcher.find()).isTrue();
    int limit = Integer.parseInt(matcher.group(1).replace(",", ""));
    assertThat(limit).isGreaterThanOrEqualTo(least);
    return limit;
  }

  private interface Launch {
    void of(int x, int y, int z);

    /** The other two counts are zero, so that no work is done. */
    default void along(int axis, int count) {
      of(axis == 0 ? count : 0, axis == 1 ? count : 0, axis == 2 ? count : 0);
    }
  }

  private static void checkAxes(Launch launch, String... vuids) {
    for (int i = 0; i < 3; i++) {
      int axis = i;
      refused(() -> launch.along(axis, -1), "-1", vuids[axis]);
      // Some devices allow any int.
      if (catchThrowable(() -> launch.along(axis, MOST)) != null) {
        int limit = limit(() -> launch.along(axis, MOST), 65_535);
        launch.along(axis, limit);
        refused(() -> launch.along(axis, limit + 1), number(limit + 1), number(limit), vuids[axis]);
      }
    }
  }

  @Test
  void groupCountsAlongEachAxisAndInTotal() {
    MeshPipeline tasks = pipeline(None.class, Idle.class, null);
    String rule = "VUID-vkCmdDrawMeshTasksEXT-TaskEXT-073";
    device.render(
        target,
        pass -> {
          MeshDraw withTask = tasks.bind(pass, new None(), new Idle(), null);
          checkAxes(withTask::drawMeshTasks, rule + "22", rule + "23", rule + "24");
          checkTotal(withTask, rule + "25");
          MeshDraw without = meshDraw(pass);
          checkAxes(without::drawMeshTasks, rule + "26", rule + "27", rule + "28");
          checkTotal(without, rule + "29");
        });
  }

  /** The side that is accepted takes too long to draw; GroupCountsTest has it. */
  private static void checkTotal(MeshDraw draw, String vuid) {
    assertThat(limit(() -> draw.drawMeshTasks(65_535, 65_535, 65_535), 0)).isEqualTo(1 << 22);
    refused(() -> draw.drawMeshTasks(5, 397, 2113), "4,194,305", "4,194,304", vuid);
  }

  @Test
  void theTaskCountAndTheFirstTask() {
    String vuid = "VUID-vkCmdDrawMeshTasksNV-taskCount-02119";
    device.render(
        target,
        pass -> {
          MeshDraw draw = meshDraw(pass);
          int limit = limit(() -> draw.drawMeshTasksNV(MOST, 0), 65_535);
          draw.drawMeshTasksNV(limit, 0);
          refused(() -> draw.drawMeshTasksNV(limit + 1, 0), number(limit + 1), number(limit), vuid);
          refused(() -> draw.drawMeshTasksNV(-1, 0), "taskCount = -1", vuid);
          refused(() -> draw.drawMeshTasksNV(1, -1), "firstTask = -1");
          draw.drawMeshTasksNV(2, MOST - 2);
          refused(() -> draw.drawMeshTasksNV(2, MOST - 1), "2,147,483,648", "2,147,483,647");
        });
  }

  private interface Indirect {
    void draw(DeviceBuffer commands, int offset, int count, int stride);
  }

  /** An indirect command with the size of its record, and its rules for strides, one and many. */
  private record Rules(String command, int size, String stride, String one, String many) {
    String vuid(String rule) {
      return "VUID-" + command + "-" + rule;
    }
  }

  private void eachIndirectDraw(BiConsumer<Indirect, Rules> check) {
    DeviceIntStorage indices = device.ints(3);
    device.render(
        target,
        pass -> {
          MeshDraw mesh = meshDraw(pass);
          check.accept(
              mesh::drawMeshTasksIndirect,
              new Rules(
                  "vkCmdDrawMeshTasksIndirectEXT",
                  12,
                  "drawCount-07088",
                  "drawCount-07089",
                  "drawCount-07090"));
          check.accept(
              mesh::drawMeshTasksIndirectNV,
              new Rules(
                  "vkCmdDrawMeshTasksIndirectNV",
                  8,
                  "drawCount-02146",
                  "drawCount-02156",
                  "drawCount-02157"));
          VertexDraw vertex = vertexDraw(pass);
          check.accept(
              vertex::drawIndirect,
              new Rules(
                  "vkCmdDrawIndirect",
                  16,
                  "drawCount-00476",
                  "drawCount-00487",
                  "drawCount-00488"));
          check.accept(
              (commands, offset, count, stride) ->
                  vertex.drawIndexedIndirect(
                      indices, IndexType.UINT32, commands, offset, count, stride),
              new Rules(
                  "vkCmdDrawIndexedIndirect",
                  20,
                  "drawCount-00528",
                  "drawCount-00539",
                  "drawCount-00540"));
        });
    assertThat(Pictures.text(target)).isEqualTo(".\n");
  }

  private interface Counted {
    void draw(DeviceBuffer commands, int offset, DeviceBuffer count, int at, int most, int stride);
  }

  private void eachCountedDraw(BiConsumer<Counted, Rules> check) {
    device.render(
        target,
        pass -> {
          MeshDraw mesh = meshDraw(pass);
          check.accept(
              mesh::drawMeshTasksIndirectCount,
              new Rules(
                  "vkCmdDrawMeshTasksIndirectCountEXT",
                  12,
                  "stride-07096",
                  "maxDrawCount-07097",
                  "maxDrawCount-07097"));
          check.accept(
              mesh::drawMeshTasksIndirectCountNV,
              new Rules(
                  "vkCmdDrawMeshTasksIndirectCountNV",
                  8,
                  "stride-02182",
                  "maxDrawCount-02183",
                  "maxDrawCount-02183"));
        });
  }

  private DeviceBuffer bytes(int size) {
    return device.ints(size / 4);
  }

  private void checkPlacement(Indirect draw, Rules rules) {
    int size = rules.size();
    DeviceBuffer large = bytes(400);
    for (int offset : new int[] {-4, 1, 2, 7}) {
      refused(
          () -> draw.draw(large, offset, 1, size),
          "byteOffset = " + offset,
          rules.vuid("offset-02710"));
    }
    refused(() -> draw.draw(large, 2, 0, size), rules.vuid("offset-02710"));

    draw.draw(large, 4, 2, size);
    draw.draw(large, 4, 2, size + 4);
    for (int stride : new int[] {size - 4, size + 2, 0, -size}) {
      refused(
          () -> draw.draw(large, 0, 2, stride),
          "stride = " + stride,
          "the " + size + " bytes",
          rules.vuid(rules.stride()));
    }

    DeviceBuffer one = bytes(8 + size);
    draw.draw(one, 8, 1, size);
    refused(
        () -> draw.draw(one, 12, 1, size),
        "needs " + (12 + size),
        "has " + (8 + size),
        rules.vuid(rules.one()));

    DeviceBuffer three = bytes(8 + 2 * 32 + size);
    draw.draw(three, 8, 3, 32);
    refused(
        () -> draw.draw(three, 12, 3, 32),
        "needs " + (76 + size),
        "has " + (72 + size),
        rules.vuid(rules.many()));
    // Each of these is within the storage in 32-bit arithmetic.
    refused(
        () -> draw.draw(three, 0, 5, 1 << 30), number((4L << 30) + size), rules.vuid(rules.many()));
    refused(() -> draw.draw(three, MOST - 3, 1, size), rules.vuid(rules.one()));

    draw.draw(bytes(0), 400, 0, size);
  }

  @Test
  void offsetsStridesAndSizesOfIndirectDraws() {
    eachIndirectDraw(this::checkPlacement);
  }

  @Test
  void offsetsStridesAndSizesOfCountedDraws() {
    DeviceBuffer zero = bytes(4);
    eachCountedDraw(
        (draw, rules) ->
            checkPlacement(
                (commands, offset, most, stride) ->
                    draw.draw(commands, offset, zero, 0, most, stride),
                rules));
  }

  @Test
  void theStrideIsIgnoredBelowTwoCommandsUnlessTheCountIsStored() {
    DeviceBuffer commands = bytes(20);
    eachIndirectDraw(
        (draw, rules) -> {
          for (int stride : new int[] {0, 3, -1, MOST}) {
            draw.draw(commands, 0, 0, stride);
            draw.draw(commands, 0, 1, stride);
          }
        });
    eachCountedDraw(
        (draw, rules) -> {
          refused(() -> draw.draw(commands, 0, commands, 0, 1, 0), rules.vuid(rules.stride()));
          refused(() -> draw.draw(commands, 0, commands, 0, 0, 3), rules.vuid(rules.stride()));
        });
  }

  @Test
  void theDrawCount() {
    DeviceBuffer commands = bytes(20);
    eachIndirectDraw(
        (draw, rules) -> {
          String vuid = rules.vuid("drawCount-02719");
          refused(() -> draw.draw(commands, 0, -1, 20), "drawCount = -1", vuid);
          int limit = limit(() -> draw.draw(commands, 0, -1, 20), 65_535);
          // At the limit, only the size of the storage is wrong.
          refused(() -> draw.draw(commands, 0, limit, 20), rules.vuid(rules.many()));
          refused(() -> draw.draw(commands, 0, limit + 1, 20), number(limit + 1), vuid);
        });
    eachCountedDraw(
        (draw, rules) ->
            refused(() -> draw.draw(commands, 0, commands, 0, -1, 12), "maxDrawCount = -1"));
  }

  @Test
  void theOffsetOfTheCount() {
    DeviceBuffer commands = bytes(12);
    DeviceBuffer count = bytes(12);
    eachCountedDraw(
        (draw, rules) -> {
          draw.draw(commands, 0, count, 8, 1, 12);
          for (int at : new int[] {-4, 2, 5}) {
            refused(
                () -> draw.draw(commands, 0, count, at, 1, 12),
                "countOffset = " + at,
                rules.vuid("countBufferOffset-02716"));
          }
          String vuid = rules.vuid("countBufferOffset-04129");
          refused(() -> draw.draw(commands, 0, count, 12, 1, 12), "needs 16", "has 12", vuid);
          refused(() -> draw.draw(commands, 0, count, MOST - 3, 0, 12), "2,147,483,648", vuid);
        });
  }

  @Test
  void storagesThatAreClosedOrOfAnotherDevice() {
    DeviceBuffer good = bytes(20);
    DeviceBuffer closed = bytes(20);
    closed.close();
    try (Device other = Device.open(Backend.REFERENCE)) {
      DeviceBuffer foreign = other.ints(5);
      eachIndirectDraw(
          (draw, rules) -> {
            untimely(
                () -> draw.draw(closed, 0, 0, 0),
                "'commands'",
                "closed",
                rules.vuid("buffer-parameter"));
            refused(
                () -> draw.draw(foreign, 0, 1, 0), "another device", rules.vuid("commonparent"));
            assertThatNullPointerException()
                .isThrownBy(() -> draw.draw(null, 0, 1, 0))
                .withMessage("commands");
          });
      eachCountedDraw(
          (draw, rules) -> {
            untimely(() -> draw.draw(closed, 0, good, 0, 1, 12), rules.vuid("buffer-parameter"));
            untimely(
                () -> draw.draw(good, 0, closed, 0, 1, 12), rules.vuid("countBuffer-parameter"));
            refused(
                () -> draw.draw(good, 0, foreign, 0, 1, 12), "'count'", rules.vuid("commonparent"));
          });
      device.render(
          target,
          pass -> {
            VertexDraw draw = vertexDraw(pass);
            untimely(
                () -> draw.drawIndexed(closed, IndexType.UINT16, 3),
                "VUID-vkCmdBindIndexBuffer-buffer-parameter");
            refused(
                () -> draw.drawIndexedIndirect(foreign, IndexType.UINT16, good, 0, 1, 0),
                "VUID-vkCmdBindIndexBuffer-commonparent");
          });
      TalliedPipeline tallied = TalliedPipeline.create(device);
      Tally tally = new Tally(device.ints(1));
      untimely(
          () -> tallied.dispatchIndirect(tally, closed, 0),
          "VUID-vkCmdDispatchIndirect-buffer-parameter");
      refused(
          () -> tallied.dispatchIndirect(tally, foreign, 0),
          "VUID-vkCmdDispatchIndirect-commonparent");
      refused(
          () -> tallied.dispatch(new Tally(other.ints(1)), 1, 1, 1),
          "Tally.count",
          "another device",
          "VUID-vkCmdBindDescriptorSets-commonparent");
      tallied.close();
      untimely(
          () -> tallied.dispatch(tally, 1, 1, 1),
          "ComputePipeline of Tally",
          "closed",
          "VUID-vkCmdBindPipeline-pipeline-parameter");
    }
  }

  private Map<String, ThrowingCallable> callsOf(MeshDraw draw) {
    DeviceBuffer zeros = bytes(12);
    return Map.of(
        "vkCmdDrawMeshTasksEXT", () -> draw.drawMeshTasks(1, 1, 1),
        "vkCmdDrawMeshTasksIndirectEXT", () -> draw.drawMeshTasksIndirect(zeros, 0, 1, 12),
        "vkCmdDrawMeshTasksIndirectCountEXT",
            () -> draw.drawMeshTasksIndirectCount(zeros, 0, zeros, 0, 1, 12),
        "vkCmdDrawMeshTasksNV", () -> draw.drawMeshTasksNV(1, 0),
        "vkCmdDrawMeshTasksIndirectNV", () -> draw.drawMeshTasksIndirectNV(zeros, 0, 1, 8),
        "vkCmdDrawMeshTasksIndirectCountNV",
            () -> draw.drawMeshTasksIndirectCountNV(zeros, 0, zeros, 0, 1, 8));
  }

  private Map<String, ThrowingCallable> callsOf(VertexDraw draw) {
    DeviceBuffer zeros = bytes(20);
    return Map.of(
        "vkCmdDraw", () -> draw.draw(3),
        "vkCmdDrawIndexed", () -> draw.drawIndexed(zeros, IndexType.UINT32, 3),
        "vkCmdDrawIndirect", () -> draw.drawIndirect(zeros, 0, 1, 16),
        "vkCmdDrawIndexedIndirect",
            () -> draw.drawIndexedIndirect(zeros, IndexType.UINT32, zeros, 0, 1, 20));
  }

  @Test
  void drawsOfTheWrongKindOrOutsideTheirPass() {
    Map<String, ThrowingCallable> all = new HashMap<>();
    device.render(
        target,
        pass -> {
          Map<String, ThrowingCallable> meshCalls = callsOf(meshDraw(pass));
          Map<String, ThrowingCallable> vertexCalls = callsOf(vertexDraw(pass));
          meshCalls.forEach(
              (name, call) -> untimely(call, "a vertex pipeline", "VUID-" + name + "-stage-06480"));
          meshDraw(pass);
          vertexCalls.forEach(
              (name, call) -> untimely(call, "a mesh pipeline", "VUID-" + name + "-stage-06481"));
          all.putAll(meshCalls);
          all.putAll(vertexCalls);
        });
    assertThat(all).hasSize(10);
    all.forEach((name, call) -> untimely(call, "has ended", "VUID-" + name + "-renderpass"));
    assertThat(Pictures.text(target)).isEqualTo(".\n");
  }

  @Test
  void theNumbersOfVertexDraws() {
    DeviceBuffer indices = bytes(12);
    String vuid = "VUID-vkCmdDrawIndexed-robustBufferAccess2-08798";
    device.render(
        target,
        pass -> {
          VertexDraw draw = vertexDraw(pass);
          refused(() -> draw.draw(-1), "vertexCount = -1");
          refused(() -> draw.draw(3, -1, 0, 0), "instanceCount = -1");
          refused(() -> draw.draw(3, 1, -1, 0), "firstVertex = -1");
          refused(() -> draw.draw(3, 1, 0, -1), "firstInstance = -1");
          draw.draw(3, 0, MOST - 3, 0);
          refused(() -> draw.draw(3, 0, MOST - 2, 0), "firstVertex + vertexCount", "2,147,483,648");
          refused(() -> draw.draw(3, 1, 0, MOST), "firstInstance + instanceCount", "2,147,483,648");
          draw.draw(0, 1, 0, 0);

          draw.drawIndexed(indices, IndexType.UINT32, 2, 1, 1, 0, 0);
          refused(
              () -> draw.drawIndexed(indices, IndexType.UINT32, 3, 1, 1, 0, 0),
              "needs 16",
              "has 12",
              vuid);
          draw.drawIndexed(indices, IndexType.UINT16, 3, 1, 3, 0, 0);
          refused(
              () -> draw.drawIndexed(indices, IndexType.UINT16, 3, 1, 4, 0, 0),
              "needs 14",
              "has 12",
              vuid);
          refused(
              () -> draw.drawIndexed(indices, IndexType.UINT32, 1 << 30), "4,294,967,296", vuid);
          refused(() -> draw.drawIndexed(indices, IndexType.UINT32, -1), "indexCount = -1");
          refused(
              () -> draw.drawIndexed(indices, IndexType.UINT32, 3, 1, -1, 0, 0), "firstIndex = -1");
          draw.drawIndexed(indices, IndexType.UINT32, 0);
        });
    assertThat(Pictures.text(target)).isEqualTo(".\n");
  }

  @Test
  void theLastInstanceOfATargetWithViews() {
    int last = (1 << 27) - 1;
    device.render(
        device.renderTarget(1, 1, TargetOptions.DEFAULT.withViews(2)),
        pass -> {
          VertexDraw draw = vertexDraw(pass);
          draw.draw(3, 2, 0, last - 1);
          refused(
              () -> draw.draw(3, 2, 0, last),
              "134,217,728",
              "VUID-vkCmdDraw-maxMultiviewInstanceIndex-02688");
        });
  }

  @Test
  void aVertexPipelineHasNoPatchesAndNoRestartInLists() {
    refused(
        () -> FetchedPipeline.create(device, RenderState.DEFAULT.withTopology(Topology.PATCH_LIST)),
        "PrimitiveAssembler",
        "VUID-VkGraphicsPipelineCreateInfo-topology-08889");
    for (Topology topology : Topology.values()) {
      if (topology.name().contains("LIST") && topology != Topology.PATCH_LIST) {
        RenderState state = RenderState.DEFAULT.withTopology(topology).withPrimitiveRestart(true);
        refused(() -> FetchedPipeline.create(device, state), topology.name(), "topology-06252");
      }
    }
  }

  @Test
  void theRulesOfDispatches() {
    TalliedPipeline tallied = TalliedPipeline.create(device);
    DeviceIntStorage count = device.ints(1);
    Tally tally = new Tally(count);
    String rule = "VUID-vkCmdDispatch-groupCount";
    checkAxes(
        (x, y, z) -> tallied.dispatch(tally, x, y, z),
        rule + "X-00386",
        rule + "Y-00387",
        rule + "Z-00388");

    DeviceBuffer command = bytes(20);
    tallied.dispatchIndirect(tally, command, 8);
    refused(
        () -> tallied.dispatchIndirect(tally, command, 12),
        "needs 24",
        "has 20",
        "VUID-vkCmdDispatchIndirect-offset-00407");
    refused(
        () -> tallied.dispatchIndirect(tally, command, 2),
        "byteOffset = 2",
        "VUID-vkCmdDispatchIndirect-offset-02710");
    device.render(
        target,
        pass -> {
          untimely(() -> tallied.dispatch(tally, 1, 1, 1), "VUID-vkCmdDispatch-renderpass");
          untimely(
              () -> tallied.dispatchIndirect(tally, command, 0),
              "VUID-vkCmdDispatchIndirect-renderpass");
        });
    assertThat(count.get(0)).isZero();
  }

  @Test
  void aPipelineWithoutAFragmentStageTakesNone() {
    device.render(
        target,
        pass ->
            refused(() -> meshes.bind(pass, null, new Idle(), new Paint()), "no fragment stage"));
  }

  @Test
  void aStorageOfAnotherKindOfCommandIsRefused() {
    var rows = device.storage(MeshTasksCommandNV.class, 8);
    var indexed = device.storage(DrawIndexedCommand.class, 8);
    var grids = device.storage(DispatchCommand.class, 8);
    device.render(
        target,
        pass -> {
          refused(
              () -> meshDraw(pass).drawMeshTasksIndirect(rows, 0, 1, 12),
              "drawMeshTasksIndirect reads commands of 12 bytes",
              "Storage<MeshTasksCommandNV>");
          refused(
              () -> meshDraw(pass).drawMeshTasksIndirectCountNV(grids, 0, rows, 0, 1, 12),
              "commands of 8 bytes");
          refused(() -> vertexDraw(pass).drawIndirect(indexed, 0, 2, 20), "commands of 16 bytes");
          // A dispatch and a mesh draw read the same three counts.
          meshDraw(pass).drawMeshTasksIndirect(grids, 0, 8, 12);
        });
  }
}
