package io.meshwright.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.meshwright.runtime.cpu.CpuDriver;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The order of preference, on machines that a stand-in for Vulkan describes. */
class DriversTest {
  /** Has the devices that the text names: "mesh" and "plain" are hardware, "soft" has it all. */
  private static Drivers.Vulkan machine(String devices) {
    return (backend, options, name, allowSoftware) -> {
      for (String device : devices.split(" ", -1)) {
        if (!device.isEmpty()
            && (name == null || name.equals(device))
            && (allowSoftware || !device.equals("soft"))
            && (backend == Backend.VULKAN_EMULATED || !device.equals("plain"))) {
          return CpuDriver.open(1, 32);
        }
      }
      throw new DeviceException("No Vulkan device will do");
    };
  }

  private static Drivers.Choice choose(String devices, String backend, String device) {
    return Drivers.choose(
        DeviceOptions.DEFAULT,
        backend == null ? null : new Setting("B", backend),
        device == null ? null : new Setting("D", device),
        machine(devices));
  }

  @ParameterizedTest
  @CsvSource({
    "plain mesh soft, , , VULKAN, hardware device with mesh shaders",
    "plain soft, , , VULKAN_EMULATED, hardware device that can emulate",
    "soft, , , CPU, instead of Vulkan: No Vulkan device will do",
    "'', Auto, , CPU, instead of Vulkan",
    "mesh, emulated, , VULKAN_EMULATED, B is 'emulated'",
    "soft, VULKAN_EMULATED, , VULKAN_EMULATED, B is 'VULKAN_EMULATED'",
    "soft, vulkan, , VULKAN, B is 'vulkan'",
    "mesh, cpu, absent, CPU, B is 'cpu'",
    "mesh, reference, , REFERENCE, B is 'reference'",
    "mesh plain, , plain, VULKAN_EMULATED, D is 'plain'",
    "plain soft, , soft, VULKAN, D is 'soft'"
  })
  void theChoiceAndItsReason(
      String devices, String backend, String device, Backend expected, String reason) {
    Drivers.Choice choice = choose(devices, backend, device);
    try (Device opened = choice.device()) {
      assertThat(opened.backend()).isEqualTo(expected);
      assertThat(choice.reason()).contains(reason);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "plain, vulkan, , B is 'vulkan'",
    "mesh, , absent, D is 'absent'",
    "mesh plain, vulkan, plain, D is 'plain'",
    "mesh, metal, , it must be auto"
  })
  void whatWasAskedForNeverFallsBack(String devices, String backend, String device, String words) {
    assertThatThrownBy(() -> choose(devices, backend, device))
        .isInstanceOf(DeviceException.class)
        .hasMessageContaining(words);
  }
}
