package io.meshwright.runtime.vulkan;

import io.meshwright.compiler.profile.Profile;
import io.meshwright.runtime.driver.DriverLimits;
import io.meshwright.runtime.driver.ImageLimits;
import org.jspecify.annotations.Nullable;

/**
 * A device that the Vulkan loader lists.
 *
 * @param index what a {@link Request} picks it by
 * @param driver the driver's name and version; empty below Vulkan 1.2
 * @param vulkanVersion as in {@code 1.3}
 * @param meshExt whether it has task and mesh shaders through VK_EXT_mesh_shader
 * @param meshNv likewise, through VK_NV_mesh_shader
 * @param objection why it cannot be opened even without mesh shaders, as words that follow its name
 * @param limits absent if there is an objection
 */
public record DeviceSummary(
    int index,
    String name,
    Kind kind,
    String driver,
    String vulkanVersion,
    boolean meshExt,
    boolean meshNv,
    @Nullable String objection,
    @Nullable Limits limits) {

  /** What a device is, best first. */
  public enum Kind {
    DISCRETE,
    INTEGRATED,
    VIRTUAL,
    OTHER,
    SOFTWARE
  }

  /** The limits of a device that is opened with mesh shaders if it has them, EXT before NV. */
  public record Limits(
      DriverLimits driver,
      ImageLimits images,
      ComputeLimits compute,
      Profile profile,
      int subgroupSize) {}
}
