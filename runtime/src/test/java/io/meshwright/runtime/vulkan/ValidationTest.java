package io.meshwright.runtime.vulkan;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lwjgl.vulkan.VK10.vkCmdFillBuffer;
import static org.lwjgl.vulkan.VK10.vkCreateFence;

import io.meshwright.runtime.DeviceException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkFenceCreateInfo;

/** Plants faults, to show that a silent validation layer means something. */
class ValidationTest {
  private String property;
  private VulkanDriver driver;

  @BeforeEach
  void openThroughTheProperty() {
    property = System.setProperty(Validation.PROPERTY, "true");
    Rig.requireVulkan();
    driver = VulkanDriver.open(Rig.MESHES);
  }

  @AfterEach
  void restore() {
    if (property == null) {
      System.clearProperty(Validation.PROPERTY);
    } else {
      System.setProperty(Validation.PROPERTY, property);
    }
  }

  @Test
  void invalidCallFailsClose() {
    try (VulkanBuffer buffer = (VulkanBuffer) driver.createBuffer(16)) {
      vkCmdFillBuffer(commands(), buffer.handle(), 1, 4, 0);
    }
    assertThatThrownBy(driver::close)
        .isInstanceOf(DeviceException.class)
        .hasMessageContaining("VUID-vkCmdFillBuffer-dstOffset-00025");
  }

  @Test
  void missingBarrierFailsClose() {
    try (VulkanBuffer buffer = (VulkanBuffer) driver.createBuffer(16)) {
      // Races with the fill that zeroes a new buffer.
      vkCmdFillBuffer(commands(), buffer.handle(), 0, 4, 1);
    }
    assertThatThrownBy(driver::close)
        .isInstanceOf(DeviceException.class)
        .hasMessageStartingWith("The Vulkan validation layer gave 1 message")
        .hasMessageContaining("SYNC-HAZARD-WRITE-AFTER-WRITE");
  }

  @Test
  void leakFailsClose() {
    Gpu gpu = driver.context().gpu();
    var info = VkFenceCreateInfo.create().sType$Default();
    gpu.create(
        "a fence",
        new Cleanup(),
        VK10::vkDestroyFence,
        out -> vkCreateFence(gpu.device(), info, null, out));
    assertThatThrownBy(driver::close)
        .isInstanceOf(DeviceException.class)
        .hasMessageContaining("VUID-vkDestroyDevice-device");
  }

  private VkCommandBuffer commands() {
    return driver.context().timeline().nextOutsideRenderPass().commands();
  }
}
