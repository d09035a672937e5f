package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Payload;
import io.meshwright.dsl.Points;
import io.meshwright.dsl.TaskInvocation;
import io.meshwright.dsl.TaskShader;
import io.meshwright.dsl.math.IVec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.it.Shaders.Colored;
import io.meshwright.it.Shaders.Paint;
import io.meshwright.runtime.Backend;
import io.meshwright.runtime.Blend;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.DeviceIntStorage;
import io.meshwright.runtime.DeviceOptions;
import io.meshwright.runtime.MeshPipeline;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.RenderTarget;
import io.meshwright.runtime.Statistics;
import java.lang.invoke.MethodHandles;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** What only the emulation has: batches under a budget, and its reports. */
@ParameterizedClass(name = "{0}")
@MethodSource("io.meshwright.it.Devices#vulkanDevices")
class EmulationTest {
  private static final long KB = 1 << 10;
  private static final long MB = 1 << 20;
  private static final int SIDE = 32;

  @Parameter String driver;

  static final class Share {
    int first;
  }

  /** Each workgroup launches {@code each} workgroups, or none if its number divides by 5. */
  @TaskShader(workgroup = 8)
  record Spread(IntStorage runs, int each) {
    void main(TaskInvocation task, @Payload Share share) {
      int id = task.workgroupId().x();
      if (task.localIndex() == 0) {
        runs.getAndAdd(id, 1);
        share.first = id * each;
      }
      task.emitMeshTasks(id % 5 == 4 ? 0 : each, 1, 1);
    }
  }

  /** Draws up to three half-transparent dots. A slot takes 6 KB, however little is in it. */
  @MeshShader(workgroup = 4, maxVertices = 128, maxPrimitives = 128)
  record Dots(IntStorage runs) {
    void main(MeshInvocation mesh, @Payload Share share, Points<Colored> out) {
      dots(mesh, share.first + mesh.workgroupId().x(), runs, out);
    }
  }

  @MeshShader(workgroup = 4, maxVertices = 128, maxPrimitives = 128)
  record LoneDots(IntStorage runs, int each) {
    void main(MeshInvocation mesh, Points<Colored> out) {
      dots(mesh, mesh.drawIndex() * each + mesh.workgroupId().x(), runs, out);
    }
  }

  static void dots(MeshInvocation mesh, int group, IntStorage runs, Points<Colored> out) {
    int count = group & 3;
    int i = mesh.localIndex();
    out.setCounts(count, count);
    if (i == 0) {
      runs.getAndAdd(group, 1);
    }
    if (i < count) {
      int pixel = pixel(group, i);
      int row = pixel / SIDE;
      Vec4 position = Shaders.at(pixel % SIDE + 0.5f, row + 0.5f, SIDE);
      out.vertex(count - 1 - i, new Colored(position, new Vec4(red(group, i), 0, 0, 0.5f)));
      out.point(i, count - 1 - i);
    }
  }

  /** The first two dots of a workgroup share a pixel, so their order shows too. */
  static int pixel(int group, int dot) {
    return ((2 * group + dot / 2) * 0x9e3779b9) >>> 22;
  }

  static float red(int group, int dot) {
    return (((3 * group + dot) * 0x85ebca6b) >>> 24) / 255f;
  }

  /** A picture, and how often each mesh workgroup ran. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Result(int[] pixels, int[] runs) {}

  private Device open(long budget) {
    return Devices.open(
        Backend.VULKAN_EMULATED, driver, DeviceOptions.DEFAULT.withScratchBudget(budget));
  }

  private static MeshPipeline blending(Device device, Class<?> task, Class<?> mesh) {
    RenderState state = RenderState.DEFAULT.withDepthWrite(false).withBlend(Blend.ALPHA);
    return MeshPipeline.create(device, MethodHandles.lookup(), task, mesh, Paint.class, state);
  }

  private static Result spread(Device device, MeshPipeline pipeline, int tasks, int each) {
    RenderTarget target = device.renderTarget(SIDE, SIDE);
    DeviceIntStorage taskRuns = device.ints(tasks);
    DeviceIntStorage runs = device.ints(tasks * each);
    device.render(
        target,
        pass ->
            pipeline
                .bind(pass, new Spread(taskRuns, each), new Dots(runs), new Paint())
                .drawMeshTasks(tasks, 1, 1));
    Result result = new Result(target.read().toArray(), runs.toArray());
    assertThat(taskRuns.toArray()).containsOnly(1);
    return result;
  }

  /** Blends on the JVM. Each blend halves the error so far, and rounds once more. */
  private static void assertDrawnOnceAndInOrder(Result result, IntPredicate launched) {
    int groups = result.runs().length;
    assertArrayEquals(
        IntStream.range(0, groups).map(g -> launched.test(g) ? 1 : 0).toArray(), result.runs());
    double[] reds = new double[SIDE * SIDE];
    for (int group = 0; group < groups; group++) {
      for (int dot = 0; launched.test(group) && dot < (group & 3); dot++) {
        reds[pixel(group, dot)] = (reds[pixel(group, dot)] + 255 * red(group, dot)) / 2;
      }
    }
    for (int i = 0; i < reds.length; i++) {
      assertThat((double) ((result.pixels()[i] >> 16) & 255))
          .as("pixel %d", i)
          .isBetween(reds[i] - 2.5, reds[i] + 2.5);
    }
  }

  /** The mesh workgroups take 80 MB. Under the smallest budget the tasks run in batches too. */
  @Test
  void theBudgetDoesNotChangeABlendedPicture() {
    List<int[]> pictures = new ArrayList<>();
    for (long budget : new long[] {128 * MB, 16 * MB, 500 * KB}) {
      try (Device device = open(budget)) {
        Result result = spread(device, blending(device, Spread.class, Dots.class), 2500, 7);
        assertDrawnOnceAndInOrder(result, group -> group / 7 % 5 != 4);
        pictures.add(result.pixels());
      }
    }
    assertThat(pictures).allSatisfy(picture -> assertThat(picture).isEqualTo(pictures.get(0)));
  }

  @Test
  void aBatchMayHoldOneWorkgroup() {
    try (Device device = open(6 * KB)) {
      Result result = spread(device, blending(device, Spread.class, Dots.class), 6, 3);
      assertDrawnOnceAndInOrder(result, group -> group / 3 % 5 != 4);
    }
  }

  @Test
  void indirectCommandsSpanBatches() {
    int each = 50;
    int[] counts = {50, 0, 17, 50, 1, 0, 0, 33, 50};
    try (Device device = open(128 * KB)) {
      DeviceIntStorage commands =
          device.ints(IntStream.of(counts).flatMap(count -> IntStream.of(count, 1, 1)).toArray());
      DeviceIntStorage runs = device.ints(counts.length * each);
      DeviceIntStorage limit = device.ints(new int[] {8});
      MeshPipeline pipeline = blending(device, null, LoneDots.class);
      RenderTarget target = device.renderTarget(SIDE, SIDE);
      device.render(
          target,
          pass ->
              pipeline
                  .bind(pass, null, new LoneDots(runs, each), new Paint())
                  .drawMeshTasksIndirectCount(commands, 0, limit, 0, counts.length, 12));
      assertDrawnOnceAndInOrder(
          new Result(target.read().toArray(), runs.toArray()),
          group -> group / each < 8 && group % each < counts[group / each]);
    }
  }

  @Test
  void aDrawThatOutgrowsItsBatchesIsReportedAndThenFits() {
    try (Device device = open(64 * KB)) {
      MeshPipeline pipeline = blending(device, Spread.class, Dots.class);
      assertThatThrownBy(() -> spread(device, pipeline, 2, 1000))
          .isInstanceOf(DeviceException.class)
          .hasMessageContainingAll(
              "incomplete", Dots.class.getName(), "launched 2,000 workgroups", "draw again");
      assertDrawnOnceAndInOrder(spread(device, pipeline, 2, 1000), group -> true);
    }
  }

  @Test
  void countsBeyondTheLimitsAreReportedByAStorageToo() {
    try (Device device = open(16 * MB)) {
      MeshPipeline pipeline = blending(device, Spread.class, Dots.class);
      DeviceIntStorage runs = device.ints(1);
      device.render(
          device.renderTarget(1, 1),
          pass ->
              pipeline
                  .bind(pass, new Spread(runs, 65_536), new Dots(runs), new Paint())
                  .drawMeshTasks(1, 1, 1));
      assertThatThrownBy(runs::toArray)
          .isInstanceOf(DeviceException.class)
          .hasMessageContainingAll("task shader", "(65536, 1, 1)", "0 to 65,535");
      assertDrawnOnceAndInOrder(spread(device, pipeline, 1, 9), group -> true);
    }
  }

  @Test
  void aBudgetBelowOneWorkgroupIsRefused() {
    try (Device device = open(4 * KB)) {
      MeshPipeline pipeline = blending(device, Spread.class, Dots.class);
      assertThatThrownBy(() -> spread(device, pipeline, 1, 1))
          .isInstanceOf(DeviceException.class)
          .hasMessageContainingAll("needs 5,208 bytes", "budget is 4,096", "withScratchBudget");
    }
  }

  @Test
  void statisticsCountTheApplicationsWorkAlone() {
    try (Device device = open(MB)) {
      MeshPipeline pipeline = blending(device, Spread.class, Dots.class);
      DeviceIntStorage runs = device.ints(800);
      RenderTarget target = device.renderTarget(SIDE, SIDE);
      Runnable frame =
          () ->
              device.render(
                  target,
                  pass ->
                      pipeline
                          .bind(pass, new Spread(runs, 8), new Dots(runs), new Paint())
                          .drawMeshTasks(100, 1, 1));
      frame.run();
      Statistics statistics = device.measure(frame);
      assertThat(statistics.taskInvocations()).hasValue(100 * 8);
      assertThat(statistics.meshInvocations()).hasValue(80 * 8 * 4);
      assertThat(statistics.meshPrimitives()).hasValue(80 * 2 * (1 + 2 + 3));
    }
  }

  @MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
  record Count(IntStorage runs) {
    void main(MeshInvocation mesh, Points<Colored> out) {
      IVec3 id = mesh.workgroupId();
      IVec3 count = mesh.workgroupCount();
      runs.getAndAdd(id.x() + count.x() * (id.y() + count.y() * id.z()), 1);
      out.setCounts(0, 0);
    }
  }

  /** An odd number above 65,535 makes two rows of compute workgroups, with one left over. */
  @Test
  void aBatchMayHaveMoreWorkgroupsThanOneAxisOfADispatch() {
    try (Device device = open(16 * MB)) {
      MeshPipeline pipeline = blending(device, null, Count.class);
      DeviceIntStorage runs = device.ints(41 * 43 * 45);
      device.render(
          device.renderTarget(1, 1),
          pass ->
              pipeline.bind(pass, null, new Count(runs), new Paint()).drawMeshTasks(41, 43, 45));
      assertThat(IntStream.of(runs.toArray()).distinct()).containsExactly(1);
    }
  }

  @Test
  void aShaderBuiltWithoutItsEmulatedFormsIsRefusedWithTheOption() throws Exception {
    URL classes = getClass().getProtectionDomain().getCodeSource().getLocation();
    try (Device device = open(MB);
        URLClassLoader loader =
            new URLClassLoader(new URL[] {classes}, getClass().getClassLoader()) {
              @Override
              public URL getResource(String name) {
                return name.contains(".emulated") ? null : super.getResource(name);
              }

              @Override
              protected Class<?> loadClass(String name, boolean resolve)
                  throws ClassNotFoundException {
                Class<?> known = findLoadedClass(name);
                return known != null
                    ? known
                    : name.startsWith("io.meshwright.it.")
                        ? findClass(name)
                        : super.loadClass(name, resolve);
              }
            }) {
      Class<?> mesh = loader.loadClass(Count.class.getName());
      assertThatThrownBy(() -> blending(device, null, mesh))
          .isInstanceOf(DeviceException.class)
          .hasMessageContainingAll(Count.class.getName(), "-Ameshwright.emulation=false");
    }
  }
}
