package io.meshwright.runtime.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.driver.Driver;
import io.meshwright.runtime.driver.TargetShape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LimitsTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 3, 256, Integer.MIN_VALUE})
  void refusesASubgroupSizeThatVulkanDoesNotHave(int size) {
    assertThatThrownBy(() -> CpuDriver.open(1, size))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessage("A subgroup size is a power of two from 1 to 128, not " + size + ".");
  }

  @Test
  void refusesATargetThatIsLargerThanTheHeapAndStaysUsable() {
    try (Driver driver = CpuDriver.open(1)) {
      // 256 x 256 x 2,048 tiles, of 8 planes of 4,112 words: 64 x 64 pixels and their padding.
      assertThatThrownBy(() -> driver.createTarget(new TargetShape(16_384, 16_384, 2048, 7)))
          .isInstanceOf(DeviceException.class)
          .hasMessageContainingAll("17,660,905,521,152 bytes", "-Xmx");

      float[] depth = new float[1];
      driver.createTarget(new TargetShape(1, 1, 2, 1)).readDepth(1, depth);
      assertThat(depth).containsExactly(1);
    }
  }
}
