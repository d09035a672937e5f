package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.Length;
import io.meshwright.dsl.Storage;
import io.meshwright.dsl.TaskInvocation;
import io.meshwright.dsl.TaskShader;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.it.Shaders.Colored;
import io.meshwright.it.Shaders.Paint;
import io.meshwright.it.Shaders.Soup;
import io.meshwright.it.Shaders.White;
import io.meshwright.runtime.Backend;
import io.meshwright.runtime.Clear;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.DeviceIntStorage;
import io.meshwright.runtime.DeviceStorage;
import io.meshwright.runtime.MeshDraw;
import io.meshwright.runtime.MeshPipeline;
import io.meshwright.runtime.RenderPass;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.RenderTarget;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every back end refuses the same things, and goes on working afterwards. */
@SuppressWarnings("ArrayRecordComponent")
class MisuseTest extends OnEachBackend {
  private RenderTarget target;
  private PaintedPipeline painted;
  private DeviceStorage<Colored> red;

  @BeforeEach
  void create() {
    target = device.renderTarget(1, 1);
    painted = PaintedPipeline.create(device, RenderState.DEFAULT);
    red = device.storage(Colored.class, Shaders.cover(0.5f, Pictures.RED));
  }

  @AfterEach
  void theDeviceStillDraws() {
    if (device != null) {
      Soup green = new Soup(device.storage(Colored.class, Shaders.cover(0.5f, Pictures.GREEN)));
      assertThat(Pictures.text(draw(1, 1, null, green, new Paint(), groups(1)))).isEqualTo("G\n");
    }
  }

  private MeshDraw bind(RenderPass pass, Storage<Colored> vertices) {
    return painted.bind(pass, new Soup(vertices), new Paint());
  }

  private ThrowingCallable inPass(Consumer<RenderPass> action) {
    return () -> device.render(target, action);
  }

  private static void badValue(ThrowingCallable call, String... words) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContainingAll(words);
  }

  private static void badTime(ThrowingCallable call, String... words) {
    assertThatIllegalStateException().isThrownBy(call).withMessageContainingAll(words);
  }

  @TaskShader(workgroup = 1)
  record Once() {
    void main(TaskInvocation task) {
      task.emitMeshTasks(1, 1, 1);
    }
  }

  @Test
  void groupCountsAreCheckedAgainstTheFirstStage() {
    int most = Integer.MAX_VALUE;
    MeshPipeline withTask = pipeline(Once.class, Soup.class, Paint.class);

    badValue(inPass(pass -> bind(pass, red).drawMeshTasks(-1, 0, 1)), "-1", "along x", "07326");
    badValue(
        inPass(pass -> bind(pass, red).drawMeshTasks(1, 1, most)),
        "2,147,483,647",
        "maxMeshWorkGroupCount[2]",
        "VUID-vkCmdDrawMeshTasksEXT-TaskEXT-07328");
    badValue(
        inPass(pass -> bind(pass, red).drawMeshTasks(65_535, 65_535, 2)), "8,589,672,450", "07329");
    badValue(
        inPass(
            pass ->
                withTask
                    .bind(pass, new Once(), new Soup(red), new Paint())
                    .drawMeshTasks(1, most, 1)),
        "maxTaskWorkGroupCount[1]",
        "07323");
  }

  @Test
  void zeroCountsDrawNothing() {
    device.render(
        target,
        pass -> {
          MeshDraw draw = bind(pass, red);
          draw.drawMeshTasks(0, 1, 1);
          draw.drawMeshTasks(1, 0, 1);
          draw.drawMeshTasks(65_535, 65_535, 0);
        });

    assertThat(Pictures.text(target)).isEqualTo(".\n");
  }

  record Named(String name) {}

  @Test
  void sizesAndElementTypesAreChecked() {
    badValue(() -> device.renderTarget(0, 4), "width", "is 0", "extent-00944");
    badValue(() -> device.renderTarget(4, 1_000_000), "height", "1,000,000", "extent-02253");
    badValue(() -> device.ints(-1), "-1", "negative");
    badValue(
        () -> device.floats(Integer.MAX_VALUE), "8,589,934,588 bytes", "maxStorageBufferRange");
    badValue(() -> device.storage(Integer.class, List.of(1)), "not a record", "Device.ints");
    badValue(() -> device.storage(Named.class, 1), "Named cannot be the element", "String");
    badValue(() -> Clear.DEFAULT.withDepth(Float.NaN), "depth is NaN");
    badValue(() -> Clear.DEFAULT.withColor(0, Float.POSITIVE_INFINITY, 0, 1), "green is Infinity");
  }

  @Test
  void aRefusedElementLeavesTheStorageAsItWas() {
    Colored bad = new Colored(Vec4.ONE, null);

    badValue(() -> red.set(1, bad), "Storage<Colored>[1].color is null");
    badValue(
        () -> device.storage(Colored.class, Arrays.asList(red.get(0), null)),
        "Storage<Colored>[1] is null");
    assertThatIndexOutOfBoundsException()
        .isThrownBy(() -> red.get(3))
        .withMessage("Index 3 is out of bounds for Storage<Colored> of length 3");
    assertThatIndexOutOfBoundsException().isThrownBy(() -> device.ints(2).set(-1, 0));

    assertThat(red.toList()).isEqualTo(Shaders.cover(0.5f, Pictures.RED));
  }

  private record Homemade() implements Storage<Colored> {
    @Override
    public Colored get(int index) {
      throw new AssertionError();
    }

    @Override
    public void set(int index, Colored value) {}

    @Override
    public int length() {
      return 3;
    }
  }

  @Test
  @SuppressWarnings("unchecked")
  void onlyTheDevicesOwnStoragesOfTheRightTypeBind() {
    Storage<?> vectors = device.storage(Vec4.class, 6);

    badValue(inPass(pass -> bind(pass, null)), "Soup.vertices is null");
    badValue(inPass(pass -> bind(pass, new Homemade())), "Homemade", "Device.storage");
    badValue(
        inPass(pass -> bind(pass, (Storage<Colored>) vectors)), "Soup.vertices", "Colored", "Vec4");
  }

  @Test
  void objectsOfAnotherDeviceAreRefused() {
    try (Device other = Device.open(Backend.REFERENCE)) {
      Storage<Colored> foreign = other.storage(Colored.class, 3);
      RenderTarget foreignTarget = other.renderTarget(1, 1);

      badValue(inPass(pass -> bind(pass, foreign)), "Soup.vertices", "another device");
      badValue(() -> device.render(foreignTarget, pass -> {}), "The target", "another device");
      badValue(
          () -> other.render(foreignTarget, pass -> bind(pass, foreign)),
          "The pipeline",
          "another device");
    }
  }

  @Test
  void closedObjectsAreRefused() {
    device.render(target, pass -> bind(pass, red).drawMeshTasks(1, 1, 1));

    red.close();
    red.close();
    assertThat(Pictures.text(target)).isEqualTo("R\n");
    badTime(red::toList, "Storage<Colored>", "closed");
    badTime(inPass(pass -> bind(pass, red)), "Soup.vertices", "closed");
    painted.close();
    badTime(inPass(pass -> bind(pass, red)), "The pipeline", "closed");
    target.close();
    badTime(target::read, "RenderTarget of 1x1", "closed");
    badTime(inPass(pass -> {}), "The target", "closed");
  }

  @Test
  void closingADeviceClosesWhatItOwns() {
    Device other = Devices.open(backend);
    DeviceIntStorage ints = other.ints(1);

    other.close();
    other.close();
    ints.close();

    badTime(() -> ints.get(0), "its device is closed");
    badTime(() -> other.ints(1), "The device is closed");
    badTime(() -> PaintedPipeline.create(other, RenderState.DEFAULT), "The device is closed");
  }

  @Test
  void duringAPassNothingIsReadWrittenOrClosed() {
    Colored value = red.get(0);
    List<ThrowingCallable> calls =
        List.of(
            () -> red.get(0),
            () -> red.set(0, value),
            red::toList,
            red::close,
            target::read,
            target::readDepth,
            target::close,
            painted::close,
            device::close);

    device.render(
        target,
        pass -> {
          bind(pass, red).drawMeshTasks(1, 1, 1);
          calls.forEach(call -> badTime(call, "during a render pass"));
          badTime(inPass(inner -> {}), "inside another");
        });

    assertThat(Pictures.text(target)).isEqualTo("R\n");
  }

  @Test
  void aPassAndItsDrawsEndWithTheCallback() {
    AtomicReference<RenderPass> oldPass = new AtomicReference<>();
    AtomicReference<MeshDraw> oldDraw = new AtomicReference<>();
    device.render(
        target,
        pass -> {
          oldPass.set(pass);
          oldDraw.set(bind(pass, red));
        });

    badTime(() -> bind(oldPass.get(), red), "has ended");
    badTime(inPass(pass -> bind(oldPass.get(), red)), "has ended");
    badTime(
        inPass(
            pass -> {
              bind(pass, red);
              oldDraw.get().drawMeshTasks(1, 1, 1);
            }),
        "has ended");
  }

  @Test
  void aLaterBindMakesADrawStale() {
    badTime(
        inPass(
            pass -> {
              MeshDraw first = bind(pass, red);
              bind(pass, red);
              first.drawMeshTasks(1, 1, 1);
            }),
        "stale");
  }

  @FragmentShader
  record Pick(@Length(2) Vec4[] colors) {
    Vec4 main() {
      return colors[0];
    }
  }

  @Test
  void aRefusedBindLeavesTheEarlierOneInForce() {
    MeshPipeline pipeline = pipeline(null, Soup.class, Pick.class);
    Soup soup = new Soup(red);
    Soup invisible = new Soup(device.storage(Colored.class, 3));
    Pick blue = new Pick(new Vec4[] {Pictures.BLUE, Vec4.ONE});
    Pick withNull = new Pick(new Vec4[] {Pictures.RED, null});

    device.render(
        target,
        pass -> {
          MeshDraw draw = pipeline.bind(pass, null, soup, blue);
          badValue(() -> pipeline.bind(pass, null, invisible, withNull), "Pick.colors[1] is null");
          badValue(
              () -> pipeline.bind(pass, null, invisible, new Pick(new Vec4[3])),
              "Pick.colors has 3 elements; its @Length says 2");
          badValue(() -> pipeline.bind(pass, null, invisible, new White()), "Pick", "White");
          badValue(() -> pipeline.bind(pass, new Once(), invisible, blue), "no task stage");
          assertThatNullPointerException().isThrownBy(() -> pipeline.bind(pass, null, null, blue));
          draw.drawMeshTasks(1, 1, 1);
        });

    assertThat(Pictures.text(target)).isEqualTo("B\n");
  }

  @Test
  void anExceptionInTheCallbackPassesOnAndEarlierDrawsStay() {
    RuntimeException mine = new ArithmeticException();

    assertThatThrownBy(
            inPass(
                pass -> {
                  bind(pass, red).drawMeshTasks(1, 1, 1);
                  throw mine;
                }))
        .isSameAs(mine);

    assertThat(Pictures.text(target)).isEqualTo("R\n");
  }

  @Test
  void stagesMustFitTogether() {
    badValue(() -> pipeline(null, Paint.class, Paint.class), "Paint", "not a @MeshShader");
    badValue(() -> pipeline(null, OutputTest.Slope.class, Paint.class), "[MW", "Mixed", "Colored");
    badValue(() -> pipeline(null, WorkgroupTest.Mark.class, White.class), "[MW", "Mark");
  }

  /** Loads a class anew, with other contents, or none, for what the build stored about it. */
  private static Class<?> reload(Class<?> shader, Path folder, String json) throws Exception {
    String classFile = shader.getName().replace('.', '/') + ".class";
    try (InputStream in = shader.getClassLoader().getResourceAsStream(classFile)) {
      byte[] bytes = in.readAllBytes();
      URL stored =
          json == null ? null : Files.writeString(folder.resolve("json"), json).toUri().toURL();
      return new ClassLoader(shader.getClassLoader()) {
        final Class<?> copy = defineClass(shader.getName(), bytes, 0, bytes.length);

        @Override
        public URL getResource(String name) {
          return name.startsWith("META-INF/meshwright/") ? stored : super.getResource(name);
        }
      }.copy;
    }
  }

  @Test
  void aShaderThatWasNeverProcessedNamesTheBuildSetting(@TempDir Path folder) throws Exception {
    Class<?> unprocessed = reload(White.class, folder, null);

    assertThatThrownBy(() -> pipeline(null, Soup.class, unprocessed))
        .isInstanceOf(DeviceException.class)
        .hasMessageContainingAll(
            "Shaders$White",
            "annotationProcessorPaths",
            "io.meshwright:meshwright-processor",
            "--processor-path");
  }

  @Test
  void damagedReflectionAsksForARebuild(@TempDir Path folder) throws Exception {
    Class<?> damaged = reload(White.class, folder, "{\"version\"");

    assertThatThrownBy(() -> pipeline(null, Soup.class, damaged))
        .isInstanceOf(DeviceException.class)
        .hasMessageContainingAll("Shaders$White.json", "Rebuild");
  }
}
