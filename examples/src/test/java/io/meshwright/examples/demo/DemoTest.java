package io.meshwright.examples.demo;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.examples.gallery.Example;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DemoTest {
  private static final String TRIANGLE = "v 0 0 0\nv 2 0 0\nv 1 2 0\nf 1 2 3\n";

  @TempDir Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  private Path model;
  private Path picture;

  @BeforeEach
  void writeFiles() throws IOException {
    model = Files.writeString(folder.resolve("my model.obj"), TRIANGLE);
    picture = Files.writeString(folder.resolve("my picture.png"), "earlier");
  }

  @Test
  void drawsTheKnotAndSaysWhereWithWhatAndHowFast() throws IOException {
    assertThat(run("--size", "160x90", "-o", "OUT")).isZero();
    assertThat(out.toString())
        .contains(picture + " (160x90, 122,880 triangles)")
        .containsPattern("Back end: +(CPU|VULKAN)")
        .containsPattern("Frame time: [0-9.]+ ms");
    assertThat(err.toString()).isEmpty();
    assertThat(ImageIO.read(picture.toFile()).getHeight()).isEqualTo(90);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cpu", "REFERENCE"})
  void drawsAModelUpright(String backend) throws IOException {
    assertThat(run("--backend", backend, "render", "MODEL", "--size", "100x100", "-o", "OUT"))
        .isZero();
    assertThat(out.toString()).containsPattern("Back end: +" + backend.toUpperCase(Locale.ROOT));
    assertThat(out.toString()).contains("(100x100, 1 triangle)");
    BufferedImage image = ImageIO.read(picture.toFile());
    assertThat(image.getRGB(25, 75)).isNotEqualTo(image.getRGB(0, 0));
    assertThat(image.getRGB(25, 25)).isEqualTo(image.getRGB(0, 0));
  }

  @Test
  void drawsTheChosenExamplesIntoANewFolder() throws IOException {
    Path pictures = folder.resolve("new/pictures");
    assertThat(run("gallery", "Triangle", "stereo", "--size", "64x36", "-o", pictures.toString()))
        .isZero();

    assertThat(pictures.toFile().list())
        .containsExactlyInAnyOrder("1-triangle.png", "8-stereo.png");
    assertThat(ImageIO.read(pictures.resolve("8-stereo.png").toFile()).getWidth()).isEqualTo(64);
  }

  @Test
  void helpNamesEveryExample() {
    assertThat(run("gallery", "--help")).isZero();
    for (Example example : Example.values()) {
      assertThat(out.toString()).contains(example.name().toLowerCase(Locale.ROOT));
    }
  }

  @Test
  @Timeout(60)
  void aLongJobShowsItsLatestState() throws InterruptedException {
    try (Progress progress =
        new Progress(new PrintWriter(out, true), "Loading", Duration.ofMillis(5))) {
      progress.accept("read 40%");
      while (!out.toString().contains("Loading: read 40% (")) {
        Thread.sleep(5);
      }
    }
  }

  @Test
  void helpNamesEveryOption() {
    assertThat(run("render", "--help")).isZero();
    assertThat(out.toString())
        .contains("MODEL", "--backend", "--size", "--grid", "--output", "Exit status");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      -o OUT --size 12                | 2 | is not a size
      -o OUT --size 0x5               | 2 | from 1 to 16384
      -o OUT --size 99999999999x1     | 2 | is not a size
      -o OUT --grid 0                 | 2 | --grid is 0
      render MODEL -o OUT --grid 257  | 2 | from 1 to 256
      -o OUT --backend metal          | 2 | not auto, vulkan, emulated, cpu or reference
      -o OUT --colour                 | 2 | --colour
      render -o OUT                   | 2 | MODEL
      bunny.obj -o OUT                | 2 | bin/demo render bunny.obj
      gallery teapot                  | 2 | not an example; there are triangle,
      gallery --grid 2                | 2 | the gallery has none
      gallery -o OUT --backend cpu    | 1 | it is a file
      render MODEL -o MODEL           | 2 | is the model itself
      render gone.obj -o OUT          | 1 | Cannot load gone.obj: there is no such file
      render MODEL -o gone/a.png      | 1 | Cannot write gone/a.png
      render MODEL -o .               | 1 | Cannot write .
      """)
  void failsWithOneLineAndChangesNothing(String line, int status, String message) {
    assertThat(run(line.split(" "))).isEqualTo(status);
    assertThat(err.toString()).hasLineCount(1).contains(message);
    assertThat(out.toString()).isEmpty();
    assertThat(picture).hasContent("earlier");
    assertThat(model).hasContent(TRIANGLE);
  }

  private int run(String... words) {
    Map<String, String> paths = Map.of("MODEL", model.toString(), "OUT", picture.toString());
    String[] args =
        Stream.of(words).map(word -> paths.getOrDefault(word, word)).toArray(String[]::new);
    return Demo.run(new PrintWriter(out, true), new PrintWriter(err, true), args);
  }
}
