package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.meshwright.runtime.Backend;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.DeviceOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Options reach the back ends that they apply to. */
class DeviceOptionsTest {

  @ParameterizedTest
  @EnumSource(names = {"CPU", "REFERENCE"})
  void theSubgroupSizeIsTheOneAskedFor(Backend backend) {
    try (Device device = Device.open(backend)) {
      assertThat(device.subgroupSize()).isEqualTo(32);
    }
    for (int size : new int[] {1, 8, 128}) {
      try (Device device = Device.open(backend, DeviceOptions.DEFAULT.withSubgroupSize(size))) {
        assertThat(device.subgroupSize()).isEqualTo(size);
      }
    }
  }

  @Test
  void theThreadCountIsTheOneAskedFor() {
    DeviceOptions options = DeviceOptions.DEFAULT.withThreads(7).withSubgroupSize(4);

    try (Device device = Device.open(Backend.CPU, options)) {
      assertThat(device.name()).contains("7 threads");
    }
    assertThat(options)
        .isEqualTo(DeviceOptions.DEFAULT.withSubgroupSize(4).withThreads(7))
        .isNotEqualTo(options.withThreads(8))
        .isNotEqualTo(options.withNvMeshShaders(true))
        .isNotEqualTo(options.withScratchBudget(1))
        .isNotEqualTo(options.withHotReload(true))
        .isNotEqualTo(options.withSubgroupSize(8));
  }

  @Test
  void badValuesAreRefusedAtOnce() {
    for (int size : new int[] {0, -1, 24, 256, Integer.MIN_VALUE}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> DeviceOptions.DEFAULT.withSubgroupSize(size))
          .withMessage(
              "The subgroup size is " + size + "; it must be a power of two from 1 to 128.");
    }
    for (int threads : new int[] {0, 1025}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> DeviceOptions.DEFAULT.withThreads(threads))
          .withMessage("The thread count is " + threads + "; it must be from 1 to 1024.");
    }
  }

  @Test
  void theScratchBudgetIsPositiveAndEachOptionKeepsTheOthers() {
    assertThat(DeviceOptions.DEFAULT.scratchBudget()).isEqualTo(67_108_864);
    DeviceOptions options =
        DeviceOptions.DEFAULT
            .withScratchBudget(5)
            .withNvMeshShaders(true)
            .withThreads(2)
            .withSubgroupSize(4);
    assertThat(options)
        .hasToString(
            "DeviceOptions[subgroupSize=4, threads=2, nvMeshShaders=true, scratchBudget=5, vulkanDevice=default, hotReload=false]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> options.withScratchBudget(0))
        .withMessageContaining("is 0 bytes");
  }

  @Test
  void aVulkanDeviceIsKeptBesideTheOtherOptionsAndIsNotBlank() {
    DeviceOptions options = DeviceOptions.DEFAULT.withVulkanDevice(" 4090 ");

    assertThat(options.withThreads(1).withScratchBudget(1).vulkanDevice()).hasValue("4090");
    assertThat(options).isNotEqualTo(DeviceOptions.DEFAULT);
    assertThatThrownBy(() -> options.withVulkanDevice(" "))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
