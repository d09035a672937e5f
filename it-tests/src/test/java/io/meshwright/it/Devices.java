package io.meshwright.it;

import io.meshwright.runtime.Backend;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.DeviceException;
import org.junit.jupiter.api.Assumptions;

/** Opens devices for tests, and decides what a missing Vulkan tool means. */
public final class Devices {
  private Devices() {}

  public static Device open(Backend backend) {
    try {
      return Device.open(backend);
    } catch (DeviceException e) {
      if (backend == Backend.VULKAN) {
        skipUnlessRequired(e.getMessage());
      }
      throw e;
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
