package io.meshwright.it.window;

import static io.meshwright.it.window.Eventually.until;
import static io.meshwright.it.window.Project.GREEN;
import static io.meshwright.it.window.Project.RED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.meshwright.it.Devices;
import io.meshwright.runtime.Backend;
import io.meshwright.runtime.ComputePipeline;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.DeviceOptions;
import io.meshwright.runtime.MeshPipeline;
import io.meshwright.runtime.RenderTarget;
import io.meshwright.runtime.TargetOptions;
import java.lang.invoke.MethodHandles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Edits a program that draws without a window. */
final class HotReloadTest {
  private static final String PROPERTY = "meshwright.hotReload";
  private static final int BLUE = 0xff;

  private Project project;
  private Device device;
  private MeshPipeline pipeline;
  private RenderTarget target;

  @BeforeEach
  void build(@TempDir Path folder) throws Exception {
    project = new Project(folder);
  }

  @AfterEach
  void close() throws Exception {
    System.clearProperty(PROPERTY);
    project.close();
    if (device != null) {
      device.close();
    }
  }

  private void start(Backend backend, boolean hotReload) throws Exception {
    device = Devices.open(backend, null, DeviceOptions.DEFAULT.withHotReload(hotReload));
    pipeline = project.pipeline(device);
    target = device.renderTarget(4, 4);
    assertThat(color(0)).isEqualTo(RED);
  }

  private int color(int blue) throws Exception {
    project.draw(device, pipeline, target, blue);
    return target.read().argb(2, 2);
  }

  /** Draws red until a line with these words has been logged, and empties the log. */
  private void staysRedAndSays(String... words) throws Exception {
    until(
        List.of(Arrays.asList(words), project.log),
        () -> {
          assertThat(color(0)).isEqualTo(RED);
          return project.log.stream()
              .anyMatch(line -> Arrays.stream(words).allMatch(line::contains));
        });
    project.log.clear();
  }

  /** Draws red for three times as long as an edit takes to be noticed. */
  private void staysRed() throws Exception {
    for (int i = 0; i < 6; i++) {
      assertThat(color(0)).isEqualTo(RED);
      Thread.sleep(210);
    }
  }

  private void turnsGreen() throws Exception {
    project.save(Edit.GREEN);
    until(project.log, () -> color(0) == GREEN);
  }

  @ParameterizedTest
  @EnumSource(names = "REFERENCE", mode = EnumSource.Mode.EXCLUDE)
  void anEditedHelperReachesEveryPipelineAndVariant(Backend backend) throws Exception {
    start(backend, true);
    assertThat(color(1)).isEqualTo(RED | BLUE);
    MeshPipeline second = project.pipeline(device);
    project.pipeline(device).close();

    turnsGreen();

    assertThat(color(1)).isEqualTo(GREEN | BLUE);
    pipeline = second;
    assertThat(color(0)).isEqualTo(GREEN);
    assertThat(project.log).isNotEmpty().allMatch(line -> line.startsWith("Reloaded Scene$"));
  }

  @ParameterizedTest
  @EnumSource(names = {"CPU", "VULKAN"})
  void aComputeShaderMayStartToWriteAStorage(Backend backend) throws Exception {
    System.setProperty(PROPERTY, "");
    device = Devices.open(backend);
    var marks = device.ints(1);
    var compute = ComputePipeline.create(device, MethodHandles.lookup(), project.type("Mark"));
    Object mark = project.shader("Mark", marks);
    compute.dispatch(mark, 1, 1, 1);
    assertThat(marks.toArray()).containsExactly(0);

    project.save(Edit.GREEN);

    until(
        project.log,
        () -> {
          compute.dispatch(mark, 1, 1, 1);
          return marks.toArray()[0] == 7;
        });
  }

  @ParameterizedTest
  @EnumSource(names = {"CPU", "VULKAN"})
  void theLastGoodCodeOutlivesItsFiles(Backend backend) throws Exception {
    start(backend, true);
    for (Path file : project.files()) {
      if (file.toString().endsWith(".spv") || file.toString().contains("Palette")) {
        byte[] whole = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(whole, whole.length / 8 * 4));
      }
    }
    staysRedAndSays("Cannot reload Scene$", backend == Backend.CPU ? "Palette" : "not complete");

    for (Path file : project.files()) {
      Files.delete(file);
    }
    staysRedAndSays("Cannot reload Scene$", "the last good shaders stay");

    // A variant, a target's format and a pipeline that are all new.
    target = device.renderTarget(4, 4, TargetOptions.DEFAULT.withSamples(4));
    assertThat(color(1)).isEqualTo(RED | BLUE);
    pipeline = project.pipeline(device);
    assertThat(color(0)).isEqualTo(RED);
    turnsGreen();
  }

  @ParameterizedTest
  @EnumSource(names = {"CPU", "VULKAN"})
  void aChangedInterfaceAsksForARestart(Backend backend) throws Exception {
    start(backend, true);
    project.save(Edit.COMPONENT);
    staysRedAndSays("Scene$Paint", "changes its components. Restart the program");
    project.save(Edit.WORKGROUP);
    staysRedAndSays("Scene$Cover", "changes its workgroup size. Restart the program");
    project.save(Edit.VERTEX);
    staysRedAndSays("changes its vertex record. Restart the program");
    turnsGreen();
  }

  @ParameterizedTest
  @EnumSource(names = {"CPU", "VULKAN"})
  void theErrorsOfAWatchingBuildAreShownOnce(Backend backend) throws Exception {
    start(backend, true);
    Path errors = project.classes.resolve("META-INF/meshwright/errors.txt");
    Files.writeString(errors, "Scene.java:[9,7] it's {0} and 100%s\n");
    staysRedAndSays("does not build", "Scene.java:[9,7] it's {0} and 100%s");

    turnsGreen();

    assertThat(project.log).noneMatch(line -> line.contains("does not build"));
  }

  @Test
  void theCpuShowsTheDiagnosticOfClassesThatNoBuildHasChecked() throws Exception {
    start(Backend.CPU, true);
    project.save(Edit.RECURSIVE);
    staysRedAndSays("Cannot reload Scene$Paint", "[MW", "Scene.java:10");
    turnsGreen();
  }

  @Test
  void theReferenceSaysOnceThatItCannot() throws Exception {
    start(Backend.REFERENCE, true);
    project.pipeline(device);
    project.save(Edit.GREEN);
    staysRed();
    assertThat(project.log).singleElement().asString().contains("Hot reload is off", "REFERENCE");
  }

  @Test
  void itIsOffByDefault() throws Exception {
    start(Backend.CPU, DeviceOptions.DEFAULT.hotReload());
    project.save(Edit.GREEN);
    staysRed();
    assertThat(project.log).isEmpty();
  }

  @Test
  void aBadPropertyIsRefused() {
    System.setProperty(PROPERTY, "yes");
    assertThatThrownBy(() -> Device.open(Backend.CPU))
        .isInstanceOf(DeviceException.class)
        .hasMessage("The system property meshwright.hotReload is 'yes'; it must be true or false.");
  }
}
