package io.meshwright.it.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.it.Devices;
import io.meshwright.runtime.Backend;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FuzzTest {
  private static final int PROGRAMS = 300;

  @Test
  void randomProgramsDoWhatTheJvmDoes(@TempDir Path folder) throws IOException {
    Devices.open(Backend.VULKAN).close();
    Fuzzer fuzzer = new Fuzzer(List.of(Backend.CPU, Backend.VULKAN));

    fuzzer.run(folder, 0, PROGRAMS);

    assertThat(fuzzer.failures).isEmpty();
    assertThat(fuzzer.agreed()).as(fuzzer.counts()).isGreaterThanOrEqualTo(PROGRAMS * 98 / 100);
  }

  /** Its kernel has so many branches and locals that it passes ASM's default limit of work. */
  @Test
  void aKernelWithVeryManyFrames(@TempDir Path folder) throws IOException {
    Fuzzer fuzzer = new Fuzzer(List.of(Backend.CPU));
    fuzzer.run(folder, 20_264_268, 1);
    assertThat(fuzzer.failures).isEmpty();
    assertThat(fuzzer.agreed()).isEqualTo(1);
  }

  @Test
  void aSeedAlwaysGivesTheSameProgram() {
    assertThat(Generator.program(7)).usingRecursiveComparison().isEqualTo(Generator.program(7));
    assertThat(Generator.program(7).inputs()).isNotEqualTo(Generator.program(8).inputs());
  }
}
