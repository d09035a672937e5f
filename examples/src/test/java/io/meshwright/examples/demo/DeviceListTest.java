package io.meshwright.examples.demo;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.examples.Fixtures;
import io.meshwright.runtime.Backend;
import io.meshwright.runtime.Device;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class DeviceListTest {
  @Test
  void eachDeviceHasItsLimitsAndTheChoiceComesLast() {
    String name;
    try (Device device = Fixtures.open(Backend.VULKAN_EMULATED)) {
      name = device.name();
    }
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();

    assertThat(Demo.run(new PrintWriter(out, true), new PrintWriter(err, true), "devices"))
        .isZero();
    assertThat(out.toString())
        .startsWith("Device 0, " + name)
        .containsPattern("Back ends: .*VULKAN_EMULATED")
        .containsPattern("maxComputeSharedMemorySize +[0-9,]{6}")
        .containsPattern("Meshwright draws on .*\\R$");
    assertThat(err.toString()).isEmpty();
  }
}
