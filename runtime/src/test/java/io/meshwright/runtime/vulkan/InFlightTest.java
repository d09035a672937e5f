package io.meshwright.runtime.vulkan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lwjgl.vulkan.VK10.VK_NOT_READY;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;

import io.meshwright.runtime.driver.DriverBuffer;
import io.meshwright.runtime.driver.DriverTarget;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** When the host waits, on a device that never reports work as ended of its own accord. */
class InFlightTest {
  @RegisterExtension final Rig rig = new Rig();

  private final AtomicInteger submitted = new AtomicInteger();
  private final AtomicInteger awaited = new AtomicInteger();
  private final AtomicInteger allocations = new AtomicInteger();

  @BeforeEach
  void open() {
    rig.open(
        gpu -> {
          Tap.before(gpu, "vkGetFenceStatus", () -> VK_NOT_READY);
          Tap.before(gpu, "vkQueueSubmit", () -> count(submitted));
          Tap.before(gpu, "vkAllocateMemory", () -> count(allocations));
          // Each wait for a fence is followed by its reset.
          return Tap.before(gpu, "vkResetFences", () -> count(awaited));
        });
  }

  private static int count(AtomicInteger calls) {
    calls.incrementAndGet();
    return VK_SUCCESS;
  }

  @Test
  void passesStartAtOnceAndOnlyReadsOrABacklogWait() {
    DriverTarget target = rig.target(4, 4);
    DriverBuffer buffer = rig.buffer(4);
    for (int i = 1; i <= 3 * Timeline.MAX_IN_FLIGHT; i++) {
      buffer.write(0, Rig.bytes(i));
      rig.render(target, pass -> {});
      assertThat(submitted).hasValue(i);
      assertThat(awaited).hasValue(Math.max(0, i - Timeline.MAX_IN_FLIGHT));
    }
    assertThat(Rig.read(buffer, 1)).containsExactly(3 * Timeline.MAX_IN_FLIGHT);
    assertThat(awaited).hasValue(submitted.get());
  }

  @Test
  void closedBuffersComeBackWithoutAnyPassOrRead() {
    int settled = 0;
    for (int i = 0; i < 100; i++) {
      rig.driver().createBuffer(8 << 20).close();
      if (i == 40) {
        settled = allocations.get();
      }
    }
    assertThat(settled).isPositive();
    assertThat(allocations).hasValue(settled);
  }
}
