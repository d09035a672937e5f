package io.meshwright.runtime.emulated;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StepTest {
  /** Compilers of different versions give different code, but each keeps the text that it read. */
  @ParameterizedTest
  @ValueSource(strings = {"slots", "sums", "indices"})
  void theSpirvWasBuiltFromThePresentSource(String step) throws IOException {
    String spirv = read(step + ".spv");
    for (String source : List.of(step + ".comp", "common.glsl")) {
      assertThat(spirv.contains(read(source) + "\0"))
          .as("%s.spv holds %s; common.glsl says how to rebuild it", step, source)
          .isTrue();
    }
  }

  private static String read(String name) throws IOException {
    try (InputStream in = Step.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), ISO_8859_1);
    }
  }
}
