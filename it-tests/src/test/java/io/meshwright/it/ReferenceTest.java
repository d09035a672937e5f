package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.Length;
import io.meshwright.dsl.Lines;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.PerPrimitive;
import io.meshwright.dsl.Points;
import io.meshwright.dsl.Position;
import io.meshwright.dsl.Shared;
import io.meshwright.dsl.TaskInvocation;
import io.meshwright.dsl.TaskShader;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.it.Shaders.Colored;
import io.meshwright.it.Shaders.Nothing;
import io.meshwright.it.Shaders.Soup;
import io.meshwright.it.Shaders.White;
import io.meshwright.runtime.Backend;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.DeviceIntStorage;
import io.meshwright.runtime.MeshDraw;
import io.meshwright.runtime.MeshPipeline;
import io.meshwright.runtime.RenderPass;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.RenderTarget;
import io.meshwright.runtime.ShaderException;
import java.lang.invoke.MethodHandles;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What only the reference back end promises: a fixed order, and faults that say where they are. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@SuppressWarnings("ArrayRecordComponent")
class ReferenceTest {
  private final Device device = Device.open(Backend.REFERENCE);

  @AfterEach
  void close() {
    device.close();
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().contains(" invocation "));
  }

  private MeshPipeline pipeline(Class<?> task, Class<?> mesh, Class<?> fragment) {
    return MeshPipeline.create(
        device, MethodHandles.lookup(), task, mesh, fragment, RenderState.DEFAULT);
  }

  private void draw(Object task, Object mesh, Object fragment, int groups) {
    MeshPipeline pipeline =
        pipeline(task == null ? null : task.getClass(), mesh.getClass(), fragment.getClass());
    device.render(
        device.renderTarget(4, 4),
        pass -> pipeline.bind(pass, task, mesh, fragment).drawMeshTasks(groups, 1, 1));
  }

  private Throwable fault(Object task, Object mesh, Object fragment, int groups) {
    Throwable thrown = catchThrowable(() -> draw(task, mesh, fragment, groups));
    assertThat(thrown).isInstanceOf(ShaderException.class);
    return thrown;
  }

  @MeshShader(workgroup = 3, maxVertices = 1, maxPrimitives = 1)
  record Log(IntStorage log) {
    void main(MeshInvocation mesh, @Shared AtomicInteger next, Points<Nothing> out) {
      log.set(next.getAndIncrement(), mesh.localIndex());
      mesh.barrier();
      log.set(next.getAndIncrement(), 10 + mesh.localIndex());
    }
  }

  @Test
  void invocationsRunInOrderBetweenBarriers() {
    DeviceIntStorage log = device.ints(6);

    draw(null, new Log(log), new White(), 1);

    assertThat(log.toArray()).containsExactly(0, 1, 2, 10, 11, 12);
  }

  @MeshShader(
      workgroup = {2, 2},
      maxVertices = 1,
      maxPrimitives = 1)
  record Divide(IntStorage values) {
    void main(MeshInvocation mesh, Points<Nothing> out) {
      int i = 4 * mesh.workgroupId().x() + mesh.localIndex();
      mesh.barrier();
      values.set(i, share(values.get(i)));
      mesh.barrier();
    }

    private static int share(int parts) {
      return 60 / parts;
    }
  }

  @Test
  void anExceptionKeepsItsStackTraceAndThePipelineWorksAfterIt() {
    DeviceIntStorage values = device.ints(new int[] {1, 2, 3, 4, 5, 6, 0, 10});
    MeshPipeline pipeline = pipeline(null, Divide.class, White.class);
    RenderTarget target = device.renderTarget(1, 1);
    Consumer<RenderPass> draws =
        pass -> pipeline.bind(pass, null, new Divide(values), new White()).drawMeshTasks(2, 1, 1);

    Throwable thrown = catchThrowable(() -> device.render(target, draws));

    assertThat(thrown)
        .isInstanceOf(ShaderException.class)
        .hasMessageStartingWith("Divide in workgroup (1, 0, 0), invocation 2 at (0, 1, 0): ")
        .hasCauseInstanceOf(ArithmeticException.class);
    assertThat(thrown.getCause().getStackTrace())
        .extracting(StackTraceElement::getMethodName)
        .startsWith("share", "main");
    values.set(6, 1);
    device.render(target, draws);
    assertThat(values.toArray()).containsExactly(1, 2, 3, 4, 5, 6, 60, 6);
  }

  @SuppressWarnings("MW0602")
  @TaskShader(workgroup = 2)
  record Emit(IntStorage counts) {
    void main(TaskInvocation task) {
      task.emitMeshTasks(counts.get(task.globalId().x()), 1, 1);
    }
  }

  @Test
  void aFaultInAMeshWorkgroupNamesTheTaskWorkgroupThatLaunchedIt() {
    Emit task = new Emit(device.ints(new int[] {0, 0, 1, 1}));

    assertThat(fault(task, new Log(device.ints(5)), new White(), 2))
        .hasMessageContainingAll(
            "Log in workgroup (0, 0, 0) of task workgroup (1, 0, 0), invocation 2:",
            "Index 5 is out of bounds for IntStorage of length 5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1     | 2     | emitMeshTasks(2, 1, 1), but invocation 0 called emitMeshTasks(1, 1, 1)
          -1    | -1    | -1 workgroups along x
          65536 | 65536 | VUID-RuntimeSpirv-TaskEXT-07299
          """)
  void emittedCountsAreChecked(int first, int second, String message) {
    Emit task = new Emit(device.ints(new int[] {first, second}));

    assertThat(fault(task, new Log(device.ints(6)), new White(), 1)).hasMessageContaining(message);
  }

  @MeshShader(workgroup = 3, maxVertices = 1, maxPrimitives = 1)
  @SuppressWarnings("MW0400")
  record Diverge(IntStorage paths) {
    void main(MeshInvocation mesh, Points<Nothing> out) {
      int path = paths.get(mesh.localIndex());
      if (path == 1) {
        meet(mesh);
      }
      if (path == 2) {
        meet(mesh);
      }
    }

    private static void meet(MeshInvocation mesh) {
      mesh.barrier();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, 0, 'It has ended, but invocation 0 waits at the barrier at ReferenceTest.java:'",
    "0, 0, 1, but invocation 0 has ended",
    "1, 1, 2, but invocation 0 waits at the one at ReferenceTest.java:"
  })
  void aDivergentBarrierIsReported(int a, int b, int c, String message) {
    assertThat(fault(null, new Diverge(device.ints(new int[] {a, b, c})), new White(), 1))
        .hasMessageContainingAll("invocation 2:", message, "called from ReferenceTest.java:");
  }

  /** Writes one line, as wrongly as its uniforms say. */
  @MeshShader(workgroup = 1, maxVertices = 4, maxPrimitives = 2)
  @SuppressWarnings("MW0401")
  record Write(
      int calls, int vertices, int primitives, int vertex, int primitive, int end, int value) {
    void main(Lines<Nothing> out, PerPrimitive<OutputTest.Face> faces) {
      for (int i = 0; i < calls; i++) {
        out.setCounts(vertices, primitives);
      }
      out.vertex(0, new Nothing(Vec4.ONE));
      out.vertex(vertex, new Nothing(Vec4.ONE));
      out.line(primitive, 0, end);
      faces.set(value, new OutputTest.Face(Vec4.ONE, 0));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0, 2, 1, 1, 0, 1, 0, vertex 0 before it has called setCounts",
    "2, 2, 1, 1, 0, 1, 0, setCounts a second time",
    "1, 5, 1, 1, 0, 1, 0, 5 vertices; maxVertices allows 0 to 4",
    "1, 2, -1, 1, 0, 1, 0, -1 primitives; maxPrimitives allows 0 to 2",
    "1, 2, 1, 2, 0, 1, 0, 'vertex 2, but setCounts made the vertex count 2'",
    "1, 2, 1, 1, 1, 1, 0, 'primitive 1, but setCounts made the primitive count 1'",
    "1, 2, 1, 1, 0, 1, -1, 'primitive -1, but'",
    "1, 2, 1, 1, 0, 2, 0, Primitive 0 uses vertex 2",
    "1, 3, 1, 1, 0, 2, 0, 'Vertex 2, which primitive 0 uses, was never written'",
    "1, 2, 2, 1, 0, 1, 0, Primitive 1 of 2 was never written",
    "1, 2, 2, 1, 0, 1, 1, value of primitive 0 was never written"
  })
  void meshOutputIsChecked(
      int calls,
      int vertices,
      int primitives,
      int vertex,
      int primitive,
      int end,
      int value,
      String message) {
    Write mesh = new Write(calls, vertices, primitives, vertex, primitive, end, value);

    assertThat(fault(null, mesh, new White(), 1))
        .hasMessageStartingWith("Write in workgroup (0, 0, 0)")
        .hasMessageContaining(message);
  }

  @Test
  void aVertexThatNothingUsesNeedNotBeWritten() {
    assertThatNoException()
        .isThrownBy(() -> draw(null, new Write(1, 4, 1, 1, 0, 1, 0), new White(), 1));
  }

  @FragmentShader
  record Lookup(@Length(15) float[] table) {
    Vec4 main(Colored in) {
      return new Vec4(table[4 * (int) in.position().y() + (int) in.position().x()]);
    }
  }

  private Soup cover() {
    return new Soup(device.storage(Colored.class, Shaders.cover(0.5f, Vec4.ONE)));
  }

  @Test
  void aFaultInAFragmentNamesItsPixel() {
    assertThat(fault(null, cover(), new Lookup(new float[15]), 1))
        .hasMessageStartingWith("Lookup at pixel (3, 3): ")
        .hasCauseInstanceOf(ArrayIndexOutOfBoundsException.class);
  }

  @Test
  void aUniformArrayThatChangesAfterTheBindIsReported() {
    MeshPipeline pipeline = pipeline(null, Soup.class, Lookup.class);
    float[] table = new float[15];
    Consumer<RenderPass> draws =
        pass -> {
          MeshDraw draw = pipeline.bind(pass, null, cover(), new Lookup(table));
          table[3] = 1;
          draw.drawMeshTasks(1, 1, 1);
        };

    assertThatThrownBy(() -> device.render(device.renderTarget(1, 1), draws))
        .hasMessageContaining("An array in Lookup changed between bind and the draw");
  }

  record Shifted(@Position Vec4 position, float value) {
    Shifted {
      value += 1;
    }
  }

  @MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
  record ShiftedPoint() {
    void main(Points<Shifted> out) {
      out.setCounts(1, 1);
      out.vertex(0, new Shifted(Shaders.at(0.5f, 0.5f, 4), 0));
      out.point(0, 0);
    }
  }

  @FragmentShader
  record ShowShifted() {
    Vec4 main(Shifted in) {
      return new Vec4(in.value());
    }
  }

  @Test
  void aConstructorThatWouldChangeAFragmentsInputIsReported() {
    assertThat(fault(null, new ShiftedPoint(), new ShowShifted(), 1))
        .hasMessageContaining("A constructor of Shifted changes the interpolated values");
  }
}
