package io.meshwright.runtime.vulkan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lwjgl.vulkan.VK10.VK_ERROR_DEVICE_LOST;
import static org.lwjgl.vulkan.VK10.VK_ERROR_OUT_OF_DEVICE_MEMORY;
import static org.lwjgl.vulkan.VK10.VK_ERROR_OUT_OF_HOST_MEMORY;
import static org.lwjgl.vulkan.VK10.VK_NOT_READY;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;

import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.driver.DriverBuffer;
import io.meshwright.runtime.driver.DriverPipeline;
import io.meshwright.runtime.driver.DriverTarget;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Vulkan calls that fail. The rig's validation layer reports whatever they leak. */
class FailureTest {
  @RegisterExtension final Rig rig = new Rig();

  /** What the tapped function returns next; when this is empty it works. */
  private final Deque<Integer> results = new ArrayDeque<>();

  private Gpu tap(Gpu gpu, String function) {
    return Tap.before(gpu, function, () -> results.isEmpty() ? VK_SUCCESS : results.pop());
  }

  @ParameterizedTest
  @ValueSource(strings = {"vkQueueSubmit", "vkGetFenceStatus", "vkResetFences"})
  void lostDeviceRefusesAllButClosing(String function) {
    rig.open(gpu -> tap(gpu, function));
    DriverBuffer buffer = rig.ints(1);
    DriverTarget target = rig.target(1, 1);
    results.add(VK_ERROR_DEVICE_LOST);
    assertThatThrownBy(
            () -> {
              rig.render(target, pass -> {});
              Rig.read(buffer, 1);
            })
        .isInstanceOf(DeviceException.class)
        .hasMessageContaining("the device was lost");
    List<Runnable> calls =
        List.of(
            () -> Rig.read(buffer, 1),
            () -> buffer.write(0, Rig.bytes(2)),
            () -> Rig.colors(target, 1),
            () -> rig.buffer(4),
            () -> rig.target(1, 1),
            () -> rig.render(target, pass -> {}));
    for (Runnable call : calls) {
      assertThatThrownBy(call::run)
          .isInstanceOf(DeviceException.class)
          .hasMessageStartingWith("The device has failed and can only be closed.")
          .hasMessageContaining("VK_ERROR_DEVICE_LOST");
    }
  }

  @Test
  void outOfMemoryLosesNothing() {
    rig.open(gpu -> tap(gpu, "vkAllocateMemory"));
    DriverBuffer kept = rig.ints(42);
    results.addAll(Collections.nCopies(1000, VK_ERROR_OUT_OF_DEVICE_MEMORY));
    assertThatThrownBy(() -> rig.buffer(100_000_000))
        .isInstanceOf(DeviceException.class)
        .hasMessageStartingWith(
            "Vulkan could not allocate a buffer of 100000000 bytes: the device is out of memory");
    assertThatThrownBy(() -> rig.target(4096, 4096))
        .isInstanceOf(DeviceException.class)
        .hasMessageStartingWith(
            "Vulkan could not allocate an image of 4096 x 4096: the device is out of memory");
    results.clear();
    assertThat(Rig.read(kept, 1)).containsExactly(42);
  }

  @Test
  void memoryOfClosedBuffersIsTakenBackBeforeGivingUp() {
    rig.open(
        gpu -> tap(Tap.before(gpu, "vkGetFenceStatus", () -> VK_NOT_READY), "vkAllocateMemory"));
    rig.driver().createBuffer(100_000_000).close();
    results.addAll(Collections.nCopies(1000, VK_ERROR_OUT_OF_DEVICE_MEMORY));
    for (int i = 0; i < 3; i++) {
      rig.driver().createBuffer(100_000_000).close();
    }
    assertThat(1000 - results.size()).as("refused allocations").isPositive();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "vkCreateImageView",
        "vkCreateFramebuffer",
        "vkCreateFence",
        "vkCreateDescriptorSetLayout",
        "vkCreateDescriptorUpdateTemplate",
        "vkCreatePipelineLayout",
        "vkCreateShaderModule",
        "vkCreateDescriptorPool",
        "vkCreateRenderPass2"
      })
  void failedCreationLeaksNothingAndCanBeRetried(String function) {
    rig.open(gpu -> tap(gpu, function));
    results.add(VK_ERROR_OUT_OF_HOST_MEMORY);
    assertThatThrownBy(this::drawWhite)
        .isInstanceOf(DeviceException.class)
        .hasMessageContaining("the host is out of memory");
    assertThat(drawWhite()).isEqualTo(0xffffffff);
  }

  private int drawWhite() {
    DriverTarget target = rig.target(1, 1);
    DriverPipeline pipeline = rig.pipeline(Source.mesh("cover(z[0]);").reads("z"));
    rig.render(target, pass -> Rig.draw(pass, pipeline, Values.of(rig.ints(0))));
    return Rig.colors(target, 1)[0];
  }

  @Test
  void failedOpenLeaksNothing() {
    Validation validation = new Validation();
    AtomicInteger destroyed = new AtomicInteger();
    UnaryOperator<Gpu> failing =
        gpu -> {
          Tap.before(
              gpu,
              "vkDestroyDevice",
              () -> {
                destroyed.incrementAndGet();
                return VK_SUCCESS;
              });
          throw new DeviceException("planted");
        };
    Rig.requireVulkan();
    assertThatThrownBy(() -> Rig.open(validation, failing)).hasMessage("planted");
    assertThat(destroyed).hasValue(1);
    validation.requireSilence();
  }
}
