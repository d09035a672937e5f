package io.meshwright.it;

import io.meshwright.runtime.Backend;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.DeviceOptions;
import io.meshwright.runtime.VulkanDeviceInfo;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.params.provider.Arguments;

/** Opens devices for tests, and decides what a missing Vulkan tool means. */
public final class Devices {
  private Devices() {}

  public static Device open(Backend backend) {
    return open(backend, null, DeviceOptions.DEFAULT);
  }

  /** Opens a back end on the named Vulkan device or, if that is null, on the one with most. */
  public static Device open(Backend backend, String vulkanDevice, DeviceOptions options) {
    String name =
        vulkanDevice == null && backend == Backend.VULKAN_EMULATED
            ? vulkanDevices().get(0)
            : vulkanDevice;
    try {
      return Device.open(backend, name == null ? options : options.withVulkanDevice(name));
    } catch (DeviceException e) {
      if (backend == Backend.VULKAN || backend == Backend.VULKAN_EMULATED) {
        skipUnlessRequired(e.getMessage());
      }
      throw e;
    }
  }

  /** Returns the devices that can emulate, those with mesh shaders first; without any, one null. */
  static List<String> vulkanDevices() {
    return Listed.NAMES.isEmpty() ? Collections.singletonList(null) : Listed.NAMES;
  }

  /** Returns each back end with a Vulkan device or null: the emulated one on every device. */
  static Stream<Arguments> backends() {
    return Stream.of(Backend.values())
        .flatMap(
            backend ->
                backend == Backend.VULKAN_EMULATED
                    ? vulkanDevices().stream().map(name -> Arguments.of(backend, name))
                    : Stream.of(Arguments.of(backend, null)));
  }

  private static final class Listed {
    static final List<String> NAMES = names();

    private static List<String> names() {
      try {
        return VulkanDeviceInfo.list().stream()
            .filter(device -> !device.backends().isEmpty())
            .sorted(Comparator.comparing(device -> device.backends().get(0)))
            .map(VulkanDeviceInfo::name)
            .toList();
      } catch (DeviceException noVulkan) {
        // Opening will say why.
        return List.of();
      }
    }
  }

  /** Returns only if Vulkan is required, and the caller must then fail. */
  static void skipUnlessRequired(String reason) {
    if (!"1".equals(System.getenv("MESHWRIGHT_REQUIRE_VULKAN"))) {
      String message = "Skipping a Vulkan test, which bin/test would run: " + reason;
      System.err.println(message);
      Assumptions.abort(message);
    }
  }
}
