package io.meshwright.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BenchTest {
  private static final String TIMES = "[\\d.]+ \\([\\d.]+ to [\\d.]+\\) \\| ";
  private static final String RATIO = "\\*\\*\\d+\\.\\d\\d\\*\\*";

  @TempDir Path folder;

  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @Test
  void bothSidesDrawTheSamePictures() throws IOException {
    requirePeer(Peer.Kind.LAVAPIPE);
    measure("speed", "--rows=coarse,textured,blended", "--pictures=" + folder);
    assertThat(out.toString())
        .contains("| Scene | Meshwright, ms | lavapipe, ms | Speed ratio | Pixels that differ |")
        .containsPattern("\\| Torus 2x2, 4,096 triangles \\| " + TIMES + TIMES + RATIO)
        .containsPattern("\\| Full screen, textured and lit \\| " + TIMES + TIMES + RATIO)
        .containsPattern("\\| Four blended layers \\| " + TIMES + TIMES + RATIO);
    for (String name : List.of("coarse-meshwright.png", "blended-lavapipe.png")) {
      assertThat(ImageIO.read(folder.resolve(name).toFile()).getWidth()).isEqualTo(333);
    }
  }

  @Test
  void withNoCommandEveryTableIsPrinted() throws IOException {
    requirePeer(Peer.Kind.LAVAPIPE);
    requirePeer(Peer.Kind.SWIFTSHADER);
    Files.writeString(folder.resolve("stanford-bunny.obj"), "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    measure(
        "--shaders=1",
        "--rows=dense",
        "--models=" + folder,
        "--jdks=" + System.getProperty("java.home"));
    assertThat(out.toString())
        .contains(
            "| SwiftShader, ms |",
            "| Emulated, ms |",
            "16 triangles, culled |",
            "| Two threads, ms |",
            ", scalar, ms |",
            "512 MB",
            "new JVM",
            "| Culling task | navi31 |",
            "| GLSL, ms |",
            "| LWJGL, ns |",
            "| 10 shaders |");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--rows=bunny | 2 | Invalid value for option '--rows'",
        "--size=big | 2 | --size is 'big'",
        "--size=10x5000 | 2 | The height is 5000; it must be from 1 to 4096",
        "speed --time=-1 | 2 | --time is -1.0",
        "--fast | 2 | Unknown option",
        "alone --threads=0 | 1 | --threads is 0",
        "jvms --jdks=absent | 1 | absent is not the folder of a JDK",
        "speed --models=absent | 1 | Cannot load absent"
      })
  void badInputGetsOneLine(String argument, int status, String message) {
    assertThat(run(argument.split(" "))).isEqualTo(status);
    assertThat(err.toString()).startsWith(message).hasLineCount(1);
    assertThat(out.toString()).doesNotContain("|");
  }

  private void measure(String... args) {
    List<String> all = new ArrayList<>(List.of(args));
    all.addAll(List.of("--size=333x200", "--warm-up=0", "--time=0"));
    int status = run(all.toArray(String[]::new));
    assertThat(status).as(err.toString()).isZero();
  }

  private int run(String... args) {
    return Bench.run(new PrintWriter(out, true), new PrintWriter(err, true), args);
  }

  private static void requirePeer(Peer.Kind kind) {
    try {
      new Peer(kind).close();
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
