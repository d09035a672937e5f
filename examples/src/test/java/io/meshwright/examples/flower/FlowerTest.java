package io.meshwright.examples.flower;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.examples.Fixtures;
import io.meshwright.runtime.Backend;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.Pixels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FlowerTest {
  private static final int SIZE = 400;

  @ParameterizedTest
  @EnumSource(names = {"CPU", "VULKAN"})
  void agreesWithItsOwnJava(Backend backend) {
    assertThat(Fixtures.agreement(draw(backend), draw(Backend.REFERENCE))).isGreaterThan(0.999);
  }

  @Test
  void petalsCoverTheMiddleAndStayInsideTheCircle() {
    Pixels flower = draw(Backend.CPU);
    for (int y = 0; y < SIZE; y++) {
      for (int x = 0; x < SIZE; x++) {
        double radius = Math.hypot(2.0 * x / SIZE - 1, 2.0 * y / SIZE - 1);
        if (radius < 0.6 || radius > 1) {
          assertThat(flower.argb(x, y) >>> 24).isEqualTo(radius > 1 ? 0 : 255);
        }
      }
    }
  }

  private static Pixels draw(Backend backend) {
    try (Device device = Fixtures.open(backend)) {
      return FlowerPicture.draw(device, SIZE);
    }
  }
}
