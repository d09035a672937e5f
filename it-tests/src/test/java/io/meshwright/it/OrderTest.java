package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Payload;
import io.meshwright.dsl.Pipeline;
import io.meshwright.dsl.TaskInvocation;
import io.meshwright.dsl.TaskShader;
import io.meshwright.dsl.Triangles;
import io.meshwright.dsl.VertexInvocation;
import io.meshwright.dsl.VertexShader;
import io.meshwright.dsl.WorkgroupInvocation;
import io.meshwright.dsl.math.IVec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.it.Shaders.Colored;
import io.meshwright.runtime.Blend;
import io.meshwright.runtime.BlendFactor;
import io.meshwright.runtime.BlendOp;
import io.meshwright.runtime.CompareOp;
import io.meshwright.runtime.DeviceBuffer;
import io.meshwright.runtime.IndexType;
import io.meshwright.runtime.MeshDraw;
import io.meshwright.runtime.RenderPass;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.RenderTarget;
import io.meshwright.runtime.TargetOptions;
import io.meshwright.runtime.TextureFormat;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Primitive order, shown by blending. Primitive n covers pixels n and n + 1 of a row with a colour
 * that doubles what is there and adds n + 1. So each pixel tells which of two neighbours came
 * first, and a row proves the order of them all.
 */
class OrderTest extends OnEachBackend {
  private static final int WIDTH = 256;

  private static final RenderState DOUBLING =
      RenderState.DEFAULT
          .withDepthCompare(CompareOp.ALWAYS)
          .withBlend(new Blend(BlendFactor.ONE, BlendFactor.SRC_ALPHA, BlendOp.ADD));

  /** Returns a corner of a triangle that covers pixels n and n + 1. */
  static Colored corner(int n, int index) {
    float x = index == 2 ? n + 2.25f : n;
    Vec4 position = new Vec4(2 * x / WIDTH - 1, index == 0 ? -9 : index == 1 ? 9 : 0, 0.5f, 1);
    return new Colored(position, new Vec4(n + 1, 0, 0, 2));
  }

  @FragmentShader
  record Digit() {
    Vec4 main(Colored in) {
      return new Vec4(Math.round(in.color().x()), 0, 0, 2);
    }
  }

  /** Writes three primitives, the last first, with their vertices in the opposite order. */
  static void three(MeshInvocation mesh, Triangles<Colored> out, int first) {
    int primitive = 2 - mesh.localIndex();
    int vertex = 3 * mesh.localIndex();
    out.setCounts(9, 3);
    for (int i = 0; i < 3; i++) {
      out.vertex(vertex + i, corner(first + primitive, i));
    }
    out.triangle(primitive, vertex, vertex + 1, vertex + 2);
  }

  static int flat(WorkgroupInvocation group) {
    IVec3 id = group.workgroupId();
    IVec3 count = group.workgroupCount();
    return id.x() + count.x() * (id.y() + count.y() * id.z());
  }

  @MeshShader(workgroup = 3, maxVertices = 9, maxPrimitives = 3)
  record Groups(int first, int perDraw) {
    void main(MeshInvocation mesh, Triangles<Colored> out) {
      three(mesh, out, first + perDraw * mesh.drawIndex() + 3 * flat(mesh));
    }
  }

  static final class Start {
    int first;
  }

  /** Even tasks launch one workgroup, and odd ones two by two. */
  @TaskShader(workgroup = 1)
  record Uneven(int perDraw) {
    void main(TaskInvocation task, @Payload Start start) {
      int n = flat(task);
      start.first = perDraw * task.drawIndex() + 15 * (n / 2) + 3 * (n % 2);
      task.emitMeshTasks(1 + n % 2, 1 + n % 2, 1);
    }
  }

  @MeshShader(workgroup = 3, maxVertices = 9, maxPrimitives = 3)
  record Children() {
    void main(MeshInvocation mesh, @Payload Start start, Triangles<Colored> out) {
      three(mesh, out, start.first + 3 * flat(mesh));
    }
  }

  @VertexShader
  record Instances(int first, int perInstance) {
    Colored main(VertexInvocation vertex) {
      int n = first + perInstance * vertex.instanceIndex() + vertex.vertexIndex() / 3;
      return corner(n, vertex.vertexIndex() % 3);
    }
  }

  @Pipeline(mesh = Groups.class, fragment = Digit.class)
  interface Plain {}

  @Pipeline(task = Uneven.class, mesh = Children.class, fragment = Digit.class)
  interface Tasked {}

  @Pipeline(vertex = Instances.class, fragment = Digit.class)
  interface Instanced {}

  private void assertOrder(int primitives, Consumer<RenderPass> draws) {
    assertOrder(IntStream.range(0, primitives).toArray(), draws);
  }

  private void assertOrder(int[] order, Consumer<RenderPass> draws) {
    float[] expected = new float[WIDTH];
    for (int n : order) {
      expected[n] = 2 * expected[n] + n + 1;
      expected[n + 1] = 2 * expected[n + 1] + n + 1;
    }
    RenderTarget target =
        device.renderTarget(WIDTH, 1, TargetOptions.DEFAULT.withFormats(TextureFormat.RGBA16F));
    device.render(target, draws);
    float[] rgba = target.readFloats();
    float[] reds = new float[WIDTH];
    for (int x = 0; x < WIDTH; x++) {
      reds[x] = rgba[4 * x];
    }
    assertThat(reds).containsExactly(expected);
  }

  @Test
  void meshWorkgroupsAndTheirIndexArraysAreInOrder() {
    PlainPipeline plain = PlainPipeline.create(device, DOUBLING);
    assertOrder(
        255, pass -> plain.bind(pass, new Groups(0, 0), new Digit()).drawMeshTasks(85, 1, 1));
    assertOrder(
        180, pass -> plain.bind(pass, new Groups(0, 0), new Digit()).drawMeshTasks(5, 4, 3));
  }

  @Test
  void theWorkgroupsOfLowerTasksComeFirst() {
    TaskedPipeline tasked = TaskedPipeline.create(device, DOUBLING);
    DeviceBuffer commands = device.ints(new int[] {4, 1, 1, 2, 2, 1, 1, 2, 2});
    assertOrder(
        255,
        pass ->
            tasked.bind(pass, new Uneven(0), new Children(), new Digit()).drawMeshTasks(34, 1, 1));
    assertOrder(
        90,
        pass ->
            tasked
                .bind(pass, new Uneven(30), new Children(), new Digit())
                .drawMeshTasksIndirect(commands, 0, 3, 12));
  }

  @Test
  void nvCommandsAreInTheOrderOfTheirStorage() {
    PlainPipeline plain = PlainPipeline.create(device, DOUBLING);
    DeviceBuffer commands = device.ints(new int[] {2, 1, 1, 0, 1, 3});
    assertOrder(
        new int[] {3, 4, 5, 6, 7, 8, 0, 1, 2, 9, 10, 11},
        pass ->
            plain
                .bind(pass, new Groups(0, 0), new Digit())
                .drawMeshTasksIndirectNV(commands, 0, 3, 8));
  }

  @Test
  void instancesAndIndicesAreInOrder() {
    InstancedPipeline instanced = InstancedPipeline.create(device, DOUBLING);
    DeviceBuffer indices = device.ints(new int[] {6, 7, 8, 0, 1, 2, 3, 4, 5});
    assertOrder(
        255, pass -> instanced.bind(pass, new Instances(0, 17), new Digit()).draw(51, 15, 0, 0));
    assertOrder(
        new int[] {2, 0, 1, 5, 3, 4},
        pass ->
            instanced
                .bind(pass, new Instances(0, 3), new Digit())
                .drawIndexed(indices, IndexType.UINT32, 9, 2, 0, 0, 0));
  }

  @Test
  void drawsOfEveryKindInOnePassAreInOrder() {
    PlainPipeline plain = PlainPipeline.create(device, DOUBLING);
    InstancedPipeline instanced = InstancedPipeline.create(device, DOUBLING);
    DeviceBuffer ones = device.ints(new int[] {1, 1, 1, 1, 1, 1, 2});
    DeviceBuffer nv = device.ints(new int[] {1, 0, 1, 0});
    DeviceBuffer vertices = device.ints(new int[] {6, 1, 0, 0, 3, 1, 6, 0});
    DeviceBuffer indices = device.shortIndices(new short[] {0, 1, 2});
    DeviceBuffer indexed = device.ints(new int[] {3, 1, 0, 0, 0});
    Digit digit = new Digit();
    assertOrder(
        36,
        pass -> {
          plain.bind(pass, new Groups(0, 0), digit).drawMeshTasks(1, 1, 1);
          instanced.bind(pass, new Instances(3, 0), digit).draw(3);
          plain.bind(pass, new Groups(4, 3), digit).drawMeshTasksIndirect(ones, 0, 2, 12);
          instanced.bind(pass, new Instances(10, 0), digit).drawIndirect(vertices, 0, 2, 16);
          plain.bind(pass, new Groups(13, 3), digit).drawMeshTasksIndirectNV(nv, 0, 2, 8);
          instanced
              .bind(pass, new Instances(19, 0), digit)
              .drawIndexed(indices, IndexType.UINT16, 3);
          plain
              .bind(pass, new Groups(20, 3), digit)
              .drawMeshTasksIndirectCount(ones, 0, ones, 24, 2, 12);
          instanced
              .bind(pass, new Instances(26, 0), digit)
              .drawIndexedIndirect(indices, IndexType.UINT16, indexed, 0, 1, 20);
          MeshDraw last = plain.bind(pass, new Groups(27, 3), digit);
          last.drawMeshTasksIndirectCountNV(nv, 0, ones, 24, 2, 8);
          last.drawMeshTasksNV(1, 2);
        });
  }
}
