package io.meshwright.examples.flower;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

final class ReadmeTest {
  @Test
  void showsTheShaderThatIsBuilt() throws IOException {
    String source =
        Files.readString(Path.of("src/main/java/io/meshwright/examples/flower/Flower.java"));
    assertThat(Files.readString(Path.of("../README.md")))
        .contains(source.substring(source.indexOf("/**")));
  }
}
