package io.meshwright.examples.viewer;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.examples.Fixtures;
import io.meshwright.examples.model.Framing;
import io.meshwright.examples.model.Model;
import io.meshwright.runtime.Backend;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.DeviceOptions;
import io.meshwright.runtime.Pixels;
import io.meshwright.runtime.RenderTarget;
import io.meshwright.runtime.VulkanDeviceInfo;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import org.junit.jupiter.api.Test;

class BudgetTest {
  /** Its meshlets take some hundred megabytes, and the task shader decides how many are drawn. */
  @Test
  void twelveByTwelveKnotsLookTheSameUnderABudgetOf16Megabytes() {
    Fixtures.open(Backend.VULKAN_EMULATED).close();
    Model knot = Model.knot();

    Pixels small = draw(knot, 16 << 20);

    assertThat(Fixtures.agreement(small, draw(knot, Backend.CPU, DeviceOptions.DEFAULT)))
        .isGreaterThan(0.99);
    assertThat(Arrays.equals(small.toArray(), draw(knot, 128 << 20).toArray())).isTrue();
  }

  private static Pixels draw(Model model, long budget) {
    // Of the software drivers, the one with mesh shaders is the faster and the more precise.
    VulkanDeviceInfo device =
        Collections.max(
            VulkanDeviceInfo.list(), Comparator.comparingInt(info -> info.backends().size()));
    return draw(
        model,
        Backend.VULKAN_EMULATED,
        DeviceOptions.DEFAULT.withVulkanDevice(device.name()).withScratchBudget(budget));
  }

  private static Pixels draw(Model model, Backend backend, DeviceOptions options) {
    try (Device device = Device.open(backend, options)) {
      RenderTarget target = device.renderTarget(600, 600);
      new Viewer(device, model).draw(target, Framing.of(model, 12, 1));
      return target.read();
    }
  }
}
