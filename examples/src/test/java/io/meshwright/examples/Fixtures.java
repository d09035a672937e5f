package io.meshwright.examples;

import io.meshwright.dsl.math.IVec4;
import io.meshwright.runtime.Backend;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.Pixels;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assumptions;

/** What the examples' tests share. */
public final class Fixtures {
  private Fixtures() {}

  /** Opens a back end, or ends the test through {@link #missing}. */
  public static Device open(Backend backend) {
    try {
      return Device.open(backend);
    } catch (DeviceException e) {
      throw backend == Backend.VULKAN || backend == Backend.VULKAN_EMULATED ? missing(e) : e;
    }
  }

  /** Skips the test for want of a Vulkan driver or tool, unless these are required. */
  public static RuntimeException missing(Exception cause) {
    if (!"1".equals(System.getenv("MESHWRIGHT_REQUIRE_VULKAN"))) {
      System.err.println("Skipped; bin/test runs this test. " + cause.getMessage());
      Assumptions.abort(cause.getMessage());
    }
    return new IllegalStateException("MESHWRIGHT_REQUIRE_VULKAN is set", cause);
  }

  /** Returns the share of pixels in which no channel differs by more than 2 levels. */
  public static double agreement(Pixels first, Pixels second) {
    return agreement(first, second, 2);
  }

  /** Returns the share of pixels in which no channel differs by more than so many levels. */
  public static double agreement(Pixels first, Pixels second, int levels) {
    int[] a = first.toArray();
    int[] b = second.toArray();
    return IntStream.range(0, a.length)
        .map(i -> channels(a[i]).sub(channels(b[i])).abs().maxComponent() <= levels ? 1 : 0)
        .average()
        .orElseThrow();
  }

  private static IVec4 channels(int argb) {
    return new IVec4(argb >> 16, argb >> 8, argb, argb >> 24).and(255);
  }
}
