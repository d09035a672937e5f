package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Everything that the processor built for this module passes Khronos's validator. */
class SpirvValidationTest {
  @TempDir Path folder;

  @Test
  void everyModuleIsValidForVulkan12() throws Exception {
    try {
      assertThat(Command.run(folder, List.of("spirv-val", "--version")).exitCode()).isZero();
    } catch (IOException e) {
      Devices.skipUnlessRequired("spirv-val is not on the PATH.");
      throw e;
    }
    Path classes = Path.of(getClass().getProtectionDomain().getCodeSource().getLocation().toURI());
    List<String> modules;
    try (Stream<Path> files = Files.walk(classes)) {
      modules = files.map(Path::toString).filter(name -> name.endsWith(".spv")).toList();
    }

    List<String> invalid = new ArrayList<>();
    for (String module : modules) {
      List<String> words =
          new ArrayList<>(List.of("spirv-val", "--target-env", "vulkan1.2", module));
      if (Files.readString(Path.of(module.replaceFirst("(\\.[a-z-]+)?\\.spv$", ".json")))
          .contains("scalarBlockLayout")) {
        words.add("--scalar-block-layout");
      }
      Command result = Command.run(folder, words);
      if (result.exitCode() != 0) {
        invalid.add(module + ": " + result.output());
      }
    }

    assertThat(modules).anyMatch(name -> name.endsWith("DesignExampleTest$Cull.spv"));
    assertThat(invalid).isEmpty();
  }
}
