package io.meshwright.it.window;

import static io.meshwright.it.window.Desktop.xdotool;
import static io.meshwright.it.window.Eventually.until;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.meshwright.dsl.math.Vec2;
import io.meshwright.it.Devices;
import io.meshwright.runtime.Backend;
import io.meshwright.runtime.DeviceOptions;
import io.meshwright.runtime.MeshPipeline;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.RenderTarget;
import io.meshwright.runtime.TargetOptions;
import io.meshwright.runtime.TextureFormat;
import io.meshwright.window.Input;
import io.meshwright.window.Key;
import io.meshwright.window.MouseButton;
import io.meshwright.window.Window;
import io.meshwright.window.WindowOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Opens real windows, handles them as a user would, and reads the screen. */
final class WindowTest {
  private Window window;
  private CardPipeline card;
  private String id;

  @BeforeEach
  void requireDesktop() {
    Desktop.require();
  }

  /** On Vulkan this throws if the validation layer has said anything. */
  @AfterEach
  void close() {
    if (window != null) {
      window.close();
    }
  }

  private void open(Backend backend, WindowOptions options) throws Exception {
    Devices.open(backend).close();
    window = Window.open("card", 200, 120, options.withBackend(backend));
    assertThat(window.device().backend()).isEqualTo(backend);
    card = CardPipeline.create(window.device(), RenderState.DEFAULT);
    id = Desktop.find("card");
  }

  private void frame(int blue) {
    assertThat(window.nextFrame()).isTrue();
    draw(window, card, blue);
  }

  private static void draw(Window window, CardPipeline card, int blue) {
    window
        .device()
        .render(
            window.target(),
            pass -> card.bind(pass, new Card.Cover(), new Card.Paint(blue)).drawMeshTasks(1, 1, 1));
    window.present();
  }

  private void awaitCard(int width, int height, int blue) throws Exception {
    until(
        "the card of " + width + "x" + height,
        () -> {
          frame(blue);
          return Arrays.equals(
              Desktop.pixels(0, 0, width, height), Card.expected(width, height, blue));
        });
    assertThat(window.target().width()).isEqualTo(width);
    assertThat(window.target().height()).isEqualTo(height);
  }

  @ParameterizedTest
  @EnumSource
  void showsEachPixelAndFollowsTheSize(Backend backend) throws Exception {
    open(backend, WindowOptions.DEFAULT);
    awaitCard(200, 120, 40);
    RenderTarget first = window.target();
    awaitCard(200, 120, 80);
    assertThat(window.target()).isSameAs(first);

    xdotool("windowsize", id, 255, 201);
    awaitCard(255, 201, 120);
    Desktop.screenshot("window-" + backend, 320, 240);
    assertThatThrownBy(first::read).hasMessageContaining("closed");

    xdotool("windowsize", id, 1, 1);
    awaitCard(1, 1, 160);
  }

  @ParameterizedTest
  @EnumSource(names = {"CPU", "VULKAN"})
  void survivesResizingInTheMiddleOfFrames(Backend backend) throws Exception {
    open(backend, WindowOptions.DEFAULT.withVsync(false));
    for (int i = 0; i < 100; i++) {
      assertThat(window.nextFrame()).isTrue();
      if (i % 10 == 5) {
        xdotool("windowsize", id, 100 + i, 200 - i);
      }
      draw(window, card, i);
    }
    awaitCard(195, 105, 255);
  }

  @ParameterizedTest
  @EnumSource(names = {"CPU", "VULKAN"})
  void showsWhatReadingGivesInAnyFormat(Backend backend) throws Exception {
    for (TextureFormat format :
        List.of(TextureFormat.RGBA8_SRGB, TextureFormat.RGBA16F, TextureFormat.R8)) {
      var target = TargetOptions.DEFAULT.withFormats(format).withSamples(4);
      open(backend, WindowOptions.DEFAULT.withTarget(target));
      frame(99);
      int[] read =
          IntStream.of(window.target().read().toArray()).map(p -> p | 0xff000000).toArray();
      until(
          format,
          () -> {
            frame(99);
            return Arrays.equals(Desktop.pixels(0, 0, 200, 120), read);
          });
      window.close();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"CPU", "VULKAN"})
  void comesBackFromBeingMinimized(Backend backend, @TempDir Path folder) throws Exception {
    // Minimizing is the work of a window manager.
    Path settings =
        Files.writeString(
            folder.resolve("twmrc"), "NoTitle\nBorderWidth 0\nNoGrabServer\nRandomPlacement\n");
    ProcessBuilder builder = new ProcessBuilder("twm", "-f", settings.toString());
    builder.environment().put("LC_ALL", "C");
    Process manager =
        builder.redirectErrorStream(true).redirectOutput(folder.resolve("log").toFile()).start();
    try {
      // twm can lose track of a window that it adopts as it starts, so the window comes after it.
      until(
          "twm",
          () ->
              new ProcessBuilder("xdotool", "search", "--name", "TWM Icon Manager")
                      .start()
                      .waitFor()
                  == 0);
      open(backend, WindowOptions.DEFAULT);
      xdotool("windowmove", id, 0, 0);
      awaitCard(200, 120, 1);
      xdotool("windowminimize", id);
      until(
          "minimizing",
          () -> {
            frame(2);
            return window.isMinimized();
          });
      frame(3);
      xdotool("windowmap", id, "windowmove", id, 0, 0, "windowsize", id, 150, 160);
      awaitCard(150, 160, 4);
      assertThat(window.isMinimized()).isFalse();
    } finally {
      manager.destroyForcibly().waitFor();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"CPU", "VULKAN"})
  void showsAShaderThatIsEditedWhileItRuns(Backend backend, @TempDir Path folder) throws Exception {
    try (Project project = new Project(folder)) {
      open(backend, WindowOptions.DEFAULT.withDevice(DeviceOptions.DEFAULT.withHotReload(true)));
      MeshPipeline pipeline = project.pipeline(window.device());
      for (int color : new int[] {Project.RED, Project.GREEN}) {
        until(
            project.log,
            () -> {
              window.nextFrame();
              project.draw(window.device(), pipeline, window.target(), 0);
              window.present();
              return IntStream.of(Desktop.pixels(0, 0, 200, 120)).allMatch(p -> p == color);
            });
        project.save(Edit.GREEN);
      }
      Desktop.screenshot("reloaded-" + backend, 320, 240);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"CPU", "VULKAN"})
  void twoWindowsKeepTheirOwnPictures(Backend backend) throws Exception {
    open(Backend.CPU, WindowOptions.DEFAULT);
    try (Window other = Window.open("other", 90, 70, WindowOptions.DEFAULT.withBackend(backend))) {
      xdotool("windowmove", Desktop.find("other"), 300, 0);
      CardPipeline otherCard = CardPipeline.create(other.device(), RenderState.DEFAULT);
      until(
          "both cards",
          () -> {
            frame(10);
            other.nextFrame();
            draw(other, otherCard, 20);
            return Arrays.equals(Desktop.pixels(0, 0, 200, 120), Card.expected(200, 120, 10))
                && Arrays.equals(Desktop.pixels(300, 0, 90, 70), Card.expected(90, 70, 20));
          });
    }
    awaitCard(200, 120, 30);
  }

  /** Runs xdotool, and returns the input of each frame until all that it did has arrived. */
  private List<Input> inputOf(String commands) throws Exception {
    xdotool((Object[]) (commands + " key Home").split(" "));
    List<Input> frames = new ArrayList<>();
    until(
        commands,
        () ->
            window.nextFrame()
                && frames.add(window.input())
                && window.input().wasPressed(Key.HOME));
    return frames;
  }

  @Test
  void losesNoKeyOrMovementBetweenFrames() throws Exception {
    open(Backend.CPU, WindowOptions.DEFAULT);
    inputOf("windowfocus " + id + " mousemove 10 20");

    List<Input> frames =
        inputOf(
            "key w keydown a mousedown 1 mousemove 40 25 mouseup 1 mousemove 50 60"
                + " click 4 click 4 click 4 click 5 mousedown 3");

    assertThat(frames).filteredOn(input -> input.wasPressed(Key.W)).hasSize(1);
    assertThat(frames).filteredOn(input -> input.wasPressed(MouseButton.LEFT)).hasSize(1);
    assertThat(frames.stream().map(input -> input.drag(MouseButton.LEFT)).reduce(Vec2::add))
        .contains(new Vec2(30, 5));
    assertThat(frames).allMatch(input -> input.drag(MouseButton.RIGHT).equals(Vec2.ZERO));
    assertThat(frames.stream().map(Input::scroll).reduce(Vec2::add)).contains(new Vec2(0, 2));

    window.nextFrame();
    Input held = window.input();
    inputOf("keyup a mouseup 3");
    assertThat(held.cursor()).isEqualTo(new Vec2(50, 60));
    assertThat(held.scroll()).isEqualTo(Vec2.ZERO);
    assertThat(List.of(held.isDown(Key.A), held.isDown(MouseButton.RIGHT))).containsOnly(true);
    assertThat(List.of(held.wasPressed(Key.A), held.isDown(Key.W), window.input().isDown(Key.A)))
        .containsOnly(false);
  }

  @Test
  void keepsTimeAndTakesAnyTitle() throws Exception {
    open(Backend.CPU, WindowOptions.DEFAULT);
    frame(0);
    assertThat(window.time()).isZero();
    Thread.sleep(20);
    frame(0);
    assertThat(window.time()).isGreaterThanOrEqualTo(0.02);
    assertThat(window.frameTime()).isEqualTo((float) window.time());

    window.setTitle("x".repeat(100_000));
    window.setTitle("Größe\0%s 三");
    until("the title", () -> xdotool("getwindowname", id).equals("Größe %s 三"));

    CompletableFuture.runAsync(window::requestClose).join();
    assertThat(window.nextFrame()).isFalse();
  }

  @Test
  void refusesMisuseAndGoesOn() throws Exception {
    assertThatThrownBy(() -> Window.open("", 0, 5)).hasMessageContaining("0x5");
    assertThatThrownBy(() -> WindowOptions.DEFAULT.withTarget(TargetOptions.DEFAULT.withColors(0)))
        .hasMessageContaining("0 colour attachments");
    var tooMany = WindowOptions.DEFAULT.withTarget(TargetOptions.DEFAULT.withLayers(1 << 20));
    assertThatThrownBy(() -> Window.open("card", 9, 9, tooMany)).hasMessageContaining("layer");

    open(Backend.VULKAN, WindowOptions.DEFAULT);
    for (Runnable call : List.<Runnable>of(window::present, window::nextFrame, window::close)) {
      assertThatThrownBy(() -> window.device().render(window.target(), pass -> call.run()))
          .isInstanceOf(IllegalStateException.class)
          .hasMessageContaining("during a render pass");
      assertThatThrownBy(CompletableFuture.runAsync(call)::join)
          .hasMessageContaining("Use them all on one thread");
    }
    awaitCard(200, 120, 7);

    window.device().close();
    assertThatThrownBy(window::present).hasMessageContaining("device is closed");
    window.close();
    assertThatThrownBy(window::nextFrame).hasMessage("The window is closed.");
  }
}
