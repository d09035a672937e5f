package io.meshwright.runtime;

import io.meshwright.runtime.vulkan.DeviceSummary;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** What the Vulkan loader says of one device of this machine. It is immutable. */
public final class VulkanDeviceInfo {
  private final DeviceSummary summary;

  private VulkanDeviceInfo(DeviceSummary summary) {
    this.summary = summary;
  }

  /**
   * Returns every device, best first, without opening any.
   *
   * @throws DeviceException if Vulkan cannot be loaded, or no driver is installed
   */
  public static List<VulkanDeviceInfo> list() {
    return VulkanDrivers.devices().stream().map(VulkanDeviceInfo::new).toList();
  }

  /** Returns its place in {@link #list}, by which {@link DeviceOptions#withVulkanDevice} picks. */
  public int index() {
    return summary.index();
  }

  /** Returns its name. */
  public String name() {
    return summary.name();
  }

  /** Returns whether it runs on the CPU. {@link Device#open()} takes such a device only if told. */
  public boolean isSoftware() {
    return summary.kind() == DeviceSummary.Kind.SOFTWARE;
  }

  /** Returns the back ends that it can run, best first. If none, {@link #toString} says why. */
  public List<Backend> backends() {
    if (summary.objection() != null) {
      return List.of();
    }
    return summary.meshExt() || summary.meshNv()
        ? List.of(Backend.VULKAN, Backend.VULKAN_EMULATED)
        : List.of(Backend.VULKAN_EMULATED);
  }

  /**
   * Returns the limits that shaders are checked against, by their names in Vulkan and sorted by
   * those. Later versions may add some. It is empty if the device runs no back end.
   */
  public Map<String, Long> limits() {
    Map<String, Long> named = new TreeMap<>();
    DeviceSummary.Limits limits = summary.limits();
    if (limits != null) {
      limits.profile().limits().forEach((limit, value) -> named.put(limit.vulkanName(), value));
      named.put("maxStorageBufferRange", (long) limits.driver().maxBufferSize());
      named.put("maxImageDimension2D", (long) limits.images().maxTextureSize());
      named.put("subgroupSize", (long) limits.subgroupSize());
    }
    return Collections.unmodifiableMap(named);
  }

  /** Returns a line for people, with the kind of device, its driver and its mesh extensions. */
  @Override
  public String toString() {
    List<String> parts = new ArrayList<>();
    parts.add(summary.kind().name().toLowerCase(Locale.ROOT));
    parts.add("Vulkan " + summary.vulkanVersion());
    if (!summary.driver().isEmpty()) {
      parts.add(summary.driver());
    }
    if (summary.meshExt()) {
      parts.add("VK_EXT_mesh_shader");
    }
    if (summary.meshNv()) {
      parts.add("VK_NV_mesh_shader");
    }
    if (summary.objection() != null) {
      parts.add("it " + summary.objection());
    }
    return name() + ": " + String.join(", ", parts);
  }
}
