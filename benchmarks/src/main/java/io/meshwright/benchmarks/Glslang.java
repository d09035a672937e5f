package io.meshwright.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Compiles the peer's GLSL with the Khronos reference compiler. */
final class Glslang {
  private Glslang() {}

  /** Returns the SPIR-V of a resource of this package, whose extension names its stage. */
  static byte[] compile(String resource) {
    try (InputStream source =
        requireNonNull(Glslang.class.getResourceAsStream(resource), resource)) {
      Path output = Files.createTempFile("meshwright", ".spv");
      try {
        String stage = resource.substring(resource.lastIndexOf('.') + 1);
        Process process =
            new ProcessBuilder(
                    "glslangValidator",
                    "--target-env",
                    "vulkan1.2",
                    "--stdin",
                    "-S",
                    stage,
                    "-o",
                    output.toString())
                .redirectErrorStream(true)
                .start();
        try (var input = process.getOutputStream()) {
          source.transferTo(input);
        }
        String log = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.onExit().join().exitValue() != 0) {
          throw new BenchmarkException("glslangValidator refused " + resource + ": " + log);
        }
        return Files.readAllBytes(output);
      } finally {
        Files.deleteIfExists(output);
      }
    } catch (IOException e) {
      throw new BenchmarkException(
          "Cannot compile " + resource + " with glslangValidator: " + e.getMessage(), e);
    }
  }
}
