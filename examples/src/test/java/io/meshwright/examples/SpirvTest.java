package io.meshwright.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SpirvTest {
  static List<Path> passesSpirvVal() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("target/classes/META-INF/meshwright"))) {
      return files.filter(file -> file.toString().endsWith(".spv")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource
  void passesSpirvVal(Path module) throws Exception {
    Process validator;
    try {
      validator =
          new ProcessBuilder("spirv-val", "--target-env", "vulkan1.2", module.toString())
              .redirectErrorStream(true)
              .start();
    } catch (IOException e) {
      throw Fixtures.missing(e);
    }
    assertThat(validator.getInputStream()).isEmpty();
    assertThat(validator.waitFor()).isZero();
  }
}
