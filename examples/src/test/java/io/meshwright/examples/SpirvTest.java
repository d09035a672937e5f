package io.meshwright.examples;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.examples.viewer.Viewer;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpirvTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "viewer.Cull",
        "viewer.Expand",
        "viewer.Shade",
        "flower.Flower$Petal",
        "flower.Flower$Paint"
      })
  void passesSpirvVal(String shader, @TempDir Path folder) throws Exception {
    Path module = folder.resolve("module.spv");
    try (InputStream in =
        Viewer.class.getResourceAsStream(
            "/META-INF/meshwright/io.meshwright.examples." + shader + ".spv")) {
      Files.copy(in, module);
    }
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
