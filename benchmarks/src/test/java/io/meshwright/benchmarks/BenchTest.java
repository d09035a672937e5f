package io.meshwright.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BenchTest {
  @TempDir Path folder;

  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @Test
  void bothSidesDrawTheSameKnots() throws IOException {
    requirePeer();
    int status =
        run(
            "--grid",
            "2",
            "--size",
            "333x200",
            "--frames",
            "2",
            "--warm-up",
            "0",
            "--pictures",
            folder.toString());
    assertThat(status).as(err.toString()).isZero();
    assertThat(out.toString())
        .startsWith("knot 2x2, ")
        .containsPattern("Meshwright is \\d+\\.\\d\\d times");
    for (String name : List.of("meshwright.png", "lavapipe.png")) {
      assertThat(ImageIO.read(folder.resolve(name).toFile()).getWidth()).isEqualTo(333);
    }
  }

  @Test
  void moreCopiesThanOneDrawLaunchesAllArrive() throws IOException {
    requirePeer();
    Path model =
        Files.writeString(folder.resolve("one.obj"), "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    int status =
        run(
            model.toString(),
            "--grid",
            "256",
            "--size",
            "1024x1024",
            "--frames",
            "1",
            "--warm-up",
            "0");
    assertThat(status).as(err.toString()).isZero();
    assertThat(out.toString()).contains("256x256, 65,536 triangles");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--grid=0 | 2 | --grid is 0; it must be from 1 to 256",
        "--size=big | 2 | --size is 'big'",
        "--size=10x5000 | 2 | The height is 5000; it must be from 1 to 4096",
        "--frames=0 | 2 | --frames is 0",
        "--fast | 2 | Unknown option",
        "absent.obj | 1 | Cannot load absent.obj"
      })
  void badInputGetsOneLine(String argument, int status, String message) {
    assertThat(run(argument)).isEqualTo(status);
    assertThat(err.toString()).startsWith(message).hasLineCount(1);
    assertThat(out.toString()).isEmpty();
  }

  private int run(String... args) {
    return Bench.run(new PrintWriter(out, true), new PrintWriter(err, true), args);
  }

  private static void requirePeer() {
    try {
      new Lavapipe().close();
      Glslang.compile("lambert.vert");
    } catch (BenchmarkException e) {
      if ("1".equals(System.getenv("MESHWRIGHT_REQUIRE_VULKAN"))) {
        throw e;
      }
      System.err.println(
          "Skipping a Vulkan test (bin/test fetches what it needs): " + e.getMessage());
      abort(e.getMessage());
    }
  }
}
