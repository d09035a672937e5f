package io.meshwright.runtime.cpu.kernel;

import static io.meshwright.runtime.cpu.Stages.buffer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.meshwright.dsl.ComputeInvocation;
import io.meshwright.dsl.ComputeShader;
import io.meshwright.dsl.FragmentInvocation;
import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Payload;
import io.meshwright.dsl.Points;
import io.meshwright.dsl.Position;
import io.meshwright.dsl.Shared;
import io.meshwright.dsl.TaskInvocation;
import io.meshwright.dsl.TaskShader;
import io.meshwright.dsl.VertexInvocation;
import io.meshwright.dsl.VertexShader;
import io.meshwright.dsl.math.IVec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.runtime.CompareOp;
import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.IndexType;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.TextureFormat;
import io.meshwright.runtime.Topology;
import io.meshwright.runtime.cpu.CpuDriver;
import io.meshwright.runtime.cpu.Stages;
import io.meshwright.runtime.cpu.stage.CpuBuffer;
import io.meshwright.runtime.driver.CommandKind;
import io.meshwright.runtime.driver.Counts;
import io.meshwright.runtime.driver.Driver;
import io.meshwright.runtime.driver.DriverPass;
import io.meshwright.runtime.driver.DriverPipeline;
import io.meshwright.runtime.driver.DriverTarget;
import io.meshwright.runtime.driver.StageBindings;
import io.meshwright.runtime.driver.TargetShape;
import io.meshwright.runtime.reference.ReferenceDriver;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The drawing and dispatching commands, on generated kernels and on the shaders' own methods. */
@SuppressWarnings({"UnusedMethod", "UnusedVariable"}) // found by reflection
class CommandTest {
  private static final int WIDTH = 64;
  private static final RenderState LAST_WINS =
      RenderState.DEFAULT.withDepthCompare(CompareOp.ALWAYS);

  private Driver driver;
  private DriverTarget target;

  enum Kind {
    CPU,
    REFERENCE
  }

  private void open(Kind kind) {
    driver = kind == Kind.CPU ? CpuDriver.open(2) : ReferenceDriver.open();
  }

  @AfterEach
  void close() {
    driver.close();
  }

  record Dot(@Position Vec4 position, int tag) {
    static Dot at(int pixel, int tag) {
      return new Dot(new Vec4((pixel + 0.5f) * 2 / WIDTH - 1, 0, 0.25f, 1), tag);
    }
  }

  /** Puts a tag of 16 bits into green and blue, and the view into red. */
  @FragmentShader
  record Tag() {
    Vec4 main(FragmentInvocation fragment, Dot in) {
      return new Vec4(
          fragment.viewIndex() / 255f, (in.tag() >> 8) / 255f, (in.tag() & 255) / 255f, 0);
    }
  }

  /** Marks pixel x of its workgroup with its draw, its y and z, and its view, a hex digit each. */
  @MeshShader(workgroup = 2, maxVertices = 1, maxPrimitives = 1)
  record Mark() {
    void main(MeshInvocation mesh, Points<Dot> out) {
      out.setCounts(1, 1);
      IVec3 id = mesh.workgroupId();
      int tag = (mesh.drawIndex() + 1) << 12 | id.y() << 8 | id.z() << 4 | mesh.viewIndex();
      if (mesh.localIndex() == 0) {
        out.vertex(0, Dot.at(id.x(), tag & 0xFFFF));
        out.point(0, 0);
      }
    }
  }

  static final class Note {
    int pixel;
    int draw;
  }

  @TaskShader(workgroup = 1)
  record Pass() {
    void main(TaskInvocation task, @Payload Note note) {
      note.pixel = task.workgroupId().x();
      note.draw = task.drawIndex();
      task.emitMeshTasks(2, 1, 1);
    }
  }

  @MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
  record Noted() {
    void main(MeshInvocation mesh, @Payload Note note, Points<Dot> out) {
      out.setCounts(1, 1);
      out.vertex(0, Dot.at(2 * note.pixel + mesh.workgroupId().x(), note.draw + 1));
      out.point(0, 0);
    }
  }

  @VertexShader
  record Spot() {
    Dot main(VertexInvocation vertex) {
      return Dot.at(
          vertex.vertexIndex() + 8 * vertex.instanceIndex(),
          (vertex.drawIndex() + 1) << 12 | vertex.instanceIndex() << 4 | vertex.viewIndex());
    }
  }

  @ComputeShader(workgroup = 4)
  record Sum(IntStorage out) {
    void main(ComputeInvocation compute, @Shared AtomicInteger sum) {
      IVec3 id = compute.workgroupId();
      IVec3 count = compute.workgroupCount();
      sum.addAndGet(compute.globalId().x());
      compute.barrier();
      int group = id.x() + count.x() * (id.y() + count.y() * id.z());
      if (compute.localIndex() == 3) {
        out.set(group, out.get(group) + sum.get() + 100 * id.y() + 1000 * id.z());
      }
    }
  }

  private DriverPass begin(Object task, Object first, Object fragment, int views) {
    Stages.Code taskCode = task == null ? null : Stages.Code.compile(task.getClass());
    Stages.Code code = Stages.Code.compile(first.getClass());
    Stages.Code fragmentCode = fragment == null ? null : Stages.Code.compile(fragment.getClass());
    target =
        driver.createTarget(
            new TargetShape(WIDTH, 1, views, List.of(TextureFormat.RGBA8), 1, views));
    DriverPass pass = driver.beginPass(target, Stages.BLACK);
    pass.bind(
        first instanceof Spot
            ? driver.createVertexPipeline(
                code, fragmentCode, LAST_WINS.withTopology(Topology.POINT_LIST))
            : driver.createPipeline(taskCode, code, fragmentCode, LAST_WINS),
        task == null ? null : Draw.bind(taskCode, task),
        Draw.bind(code, first),
        fragment == null ? null : Draw.bind(fragmentCode, fragment));
    return pass;
  }

  private DriverPass begin(Object first) {
    return begin(null, first, new Tag(), 1);
  }

  /** Lists the pixels that were drawn, as {@code x=tag}. */
  private String drawn(int layer) {
    int[] colors = new int[WIDTH];
    target.readColor(0, layer, colors);
    return IntStream.range(0, WIDTH)
        .filter(x -> colors[x] != 0)
        .mapToObj(x -> x + "=" + Integer.toHexString(colors[x]))
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @EnumSource
  void indirectDrawsGoInOrderAndKnowTheirIndex(Kind kind) {
    open(kind);
    CpuBuffer commands = buffer(-1, 4, 1, 1, -1, 9, 0, 1, -1, 2, 3, 2, -1, 1, 1, 1);
    DriverPass pass = begin(new Mark());
    pass.drawIndirect(CommandKind.MESH_TASKS, commands, 4, 3, 16, null, 0);
    assertThat(drawn(0)).isEqualTo("0=3210 1=3210 2=1000 3=1000");

    for (int count : new int[] {0, 1, 65_535}) {
      begin(new Mark())
          .drawIndirect(CommandKind.MESH_TASKS, commands, 36, 2, 16, buffer(7, count), 4);
      assertThat(drawn(0))
          .isEqualTo(count == 0 ? "" : count == 1 ? "0=1210 1=1210" : "0=2000 1=1210");
    }
  }

  @ParameterizedTest
  @EnumSource
  void nvDrawsStartAtTheirFirstTask(Kind kind) {
    open(kind);
    DriverPass pass = begin(new Mark());
    pass.drawMeshTasksNV(2, 40);
    pass.drawIndirect(CommandKind.MESH_TASKS_NV, buffer(1, 9, 2, 4), 0, 2, 8, null, 0);
    pass.drawMeshTasks(1, 1, 1);
    assertThat(drawn(0)).isEqualTo("0=1000 4=2000 5=2000 9=1000 40=1000 41=1000");
  }

  @ParameterizedTest
  @EnumSource
  void manyCommandsReachTheirTasksAndAreCounted(Kind kind) {
    open(kind);
    // The first 1,024 launch nothing, the next 1,476 hit task 0, and the last hits tasks 5 and 6.
    int[] commands = new int[2 * 2501];
    for (int i = 1024; i < 2500; i++) {
      commands[2 * i] = 1;
    }
    commands[5000] = 2;
    commands[5001] = 5;
    begin(new Mark()).drawMeshTasks(3, 1, 1);
    driver.startMeasuring();
    begin(new Pass(), new Noted(), new Tag(), 1)
        .drawIndirect(CommandKind.MESH_TASKS_NV, buffer(commands), 0, 2501, 8, null, 0);
    assertThat(drawn(0)).isEqualTo("0=9c4 1=9c4 10=9c5 11=9c5 12=9c5 13=9c5");
    begin(new Mark()).drawMeshTasks(5, 2, 1);
    begin(new Spot()).draw(3, 1, 0, 0);
    Counts counts = driver.stopMeasuring();
    assertThat(counts).isEqualTo(new Counts(1478, 2956 + 20, 2956 + 10, counts.nanoseconds()));
    assertThat(counts.nanoseconds()).isPositive();
  }

  @ParameterizedTest
  @EnumSource
  void eachViewHasItsLayer(Kind kind) {
    open(kind);
    begin(null, new Mark(), new Tag(), 3).drawMeshTasks(1, 1, 1);
    assertThat(List.of(drawn(0), drawn(1), drawn(2)))
        .containsExactly("0=1000", "0=11001", "0=21002");
    begin(null, new Spot(), new Tag(), 2).draw(1, 1, 3, 0);
    assertThat(List.of(drawn(0), drawn(1))).containsExactly("3=1000", "3=11001");
  }

  @ParameterizedTest
  @EnumSource
  void verticesKnowTheirIndexInstanceAndDraw(Kind kind) {
    open(kind);
    begin(new Spot()).draw(2, 2, 1, 3);
    assertThat(drawn(0)).isEqualTo("25=1030 26=1030 33=1040 34=1040");

    begin(new Spot())
        .drawIndirect(
            CommandKind.VERTICES, buffer(1, 1, 2, 0, 5, 0, 0, 0, 1, 1, 1, 1), 0, 3, 16, null, 0);
    assertThat(drawn(0)).isEqualTo("2=1000 9=3010");

    DriverPass pass = begin(new Spot());
    pass.bindIndices(buffer(0xFFF0_0000, 0xFFFF_FFF3), IndexType.UINT16);
    pass.drawIndexed(3, 1, 1, -0xFFF0, 1);
    pass.bindIndices(buffer(9, 70_001), IndexType.UINT32);
    pass.drawIndirect(
        CommandKind.INDEXED, buffer(0, 1, 0, 0, 0, 1, 1, 1, -70_000, 5), 0, 2, 20, null, 0);
    assertThat(drawn(0)).isEqualTo("8=1010 11=1010 23=1010 41=2050");
  }

  @ParameterizedTest
  @EnumSource
  void withoutAFragmentShaderOnlyDepthIsWritten(Kind kind) {
    open(kind);
    for (Object first : List.of(new Mark(), new Spot())) {
      DriverPass pass = begin(null, first, null, 1);
      if (first instanceof Spot) {
        pass.draw(2, 1, 0, 0);
      } else {
        pass.drawMeshTasks(2, 1, 1);
      }
      float[] depths = new float[WIDTH];
      target.readDepth(0, depths);
      assertThat(depths).startsWith(0.25f, 0.25f, 1);
      assertThat(drawn(0)).isEmpty();
    }
  }

  @ParameterizedTest
  @EnumSource
  void badCommandsAreRefusedBeforeAnyIsDrawn(Kind kind) {
    open(kind);
    String ext = "VUID-VkDrawMeshTasksIndirectCommandEXT-TaskEXT-0";
    for (boolean tasks : new boolean[] {true, false}) {
      DriverPass pass = tasks ? begin(new Pass(), new Noted(), new Tag(), 1) : begin(new Mark());
      int vuid = tasks ? 7322 : 7326;
      refuses(pass, CommandKind.MESH_TASKS, "65,536", ext + vuid, 1, 1, 1, 65_536, 0, 0);
      refuses(pass, CommandKind.MESH_TASKS, "4,294,967,295", ext + (vuid + 1), 1, 1, 1, 1, -1, 1);
      refuses(pass, CommandKind.MESH_TASKS, "65,536", ext + (vuid + 2), 1, 1, 1, 1, 1, 65_536);
      refuses(pass, CommandKind.MESH_TASKS, "4,194,305", ext + (vuid + 3), 1, 1, 1, 5, 397, 2113);
      refuses(pass, CommandKind.MESH_TASKS_NV, "65,536", "taskCount-02175", 1, 0, 65_536, 0);
      assertThatThrownBy(
              () ->
                  pass.drawIndirect(
                      CommandKind.MESH_TASKS, buffer(1, 1, 1), 0, 1, 12, buffer(65_536), 0))
          .isInstanceOf(DeviceException.class)
          .hasMessageContainingAll("65,536", "EXT-countBuffer-02717");
      assertThat(drawn(0)).isEmpty();
      pass.drawIndirect(
          CommandKind.MESH_TASKS,
          buffer(1, 1, 1, 65_535, 65_535, 0, 0, 0, 65_535),
          0,
          3,
          12,
          null,
          0);
      assertThat(drawn(0)).isEqualTo(tasks ? "0=1 1=1" : "0=1000");
    }

    DriverPass pass = begin(new Spot());
    pass.bindIndices(buffer(0x1_0000), IndexType.UINT16);
    refuses(
        pass, CommandKind.INDEXED, "2 indices from index 1", "08798", 1, 1, 0, 0, 0, 2, 1, 1, 0, 0);
    refuses(pass, CommandKind.INDEXED, "4,294,967,295", "08798", 1, 1, 0, 0, 0, 1, 1, -1, 0, 0);
    refuses(pass, CommandKind.VERTICES, "vertexCount", "-3", 1, 1, 0, 0, -3, 1, 0, 0);
    refuses(pass, CommandKind.VERTICES, "instanceCount", "-3", 1, 1, 0, 0, 1, -3, 0, 0);
    pass.drawIndirect(CommandKind.INDEXED, buffer(1, 1, 1, 0, 0), 0, 1, 20, null, 0);
    assertThat(drawn(0)).isEqualTo("1=1000");
  }

  /** Draws two commands, of which the second is bad. */
  private static void refuses(
      DriverPass pass, CommandKind kind, String number, String rule, int... words) {
    assertThatThrownBy(() -> pass.drawIndirect(kind, buffer(words), 0, 2, kind.bytes(), null, 0))
        .isInstanceOf(DeviceException.class)
        .hasMessageContainingAll("command 1, at byte " + kind.bytes(), number, rule);
  }

  @ParameterizedTest
  @EnumSource
  void dispatchesRunEachWorkgroupOnce(Kind kind) {
    open(kind);
    Stages.Code code = Stages.Code.compile(Sum.class);
    DriverPipeline pipeline = driver.createComputePipeline(code);
    Draw.Ints out = new Draw.Ints(5 * 3 * 7);
    StageBindings bindings = Draw.bind(code, new Sum(out));
    driver.dispatch(pipeline, bindings, 5, 3, 7);
    assertThatThrownBy(() -> driver.dispatchIndirect(pipeline, bindings, buffer(1, 65_536, 1), 0))
        .isInstanceOf(DeviceException.class)
        .hasMessageContainingAll("65,536", "[1], VUID-VkDispatchIndirectCommand-y-00418");
    driver.dispatchIndirect(pipeline, bindings, buffer(65_535, 0, 1), 0);
    driver.dispatchIndirect(pipeline, bindings, buffer(0, 5, 3, 7), 4);
    assertThat(out.buffer().words())
        .isEqualTo(
            IntStream.range(0, 105)
                .map(i -> 2 * (16 * (i % 5) + 6 + 100 * (i / 5 % 3) + 1000 * (i / 15)))
                .toArray());
  }
}
