package io.meshwright.runtime.driver;

import io.meshwright.runtime.driver.DriverLimits.GroupLimits;
import java.util.Locale;

/** The rule for how many workgroups a draw or a task workgroup launches. */
public final class GroupCounts {
  private final String call;
  private final String stage;
  private final GroupLimits limits;
  private final String vuidPrefix;

  /** The number of Vulkan's rule for x; those for y, z and the total follow it. */
  private final int firstVuid;

  private GroupCounts(
      String call, String stage, GroupLimits limits, String vuidPrefix, int firstVuid) {
    this.call = call;
    this.stage = stage;
    this.limits = limits;
    this.vuidPrefix = vuidPrefix;
    this.firstVuid = firstVuid;
  }

  /** Returns the rule for a draw. */
  public static GroupCounts ofDraw(DriverLimits limits, boolean hasTaskStage) {
    String command = "vkCmdDrawMeshTasksEXT";
    return hasTaskStage
        ? new GroupCounts("drawMeshTasks", "Task", limits.taskGroups(), command, 7322)
        : new GroupCounts("drawMeshTasks", "Mesh", limits.meshGroups(), command, 7326);
  }

  /** Returns the rule for a task workgroup. */
  public static GroupCounts ofEmit(GroupLimits meshGroups) {
    return new GroupCounts("emitMeshTasks", "Mesh", meshGroups, "RuntimeSpirv", 7299);
  }

  /** Throws {@link IllegalArgumentException} if the counts are negative or too large. */
  public void check(int x, int y, int z) {
    checkAxis(0, x, limits.x());
    checkAxis(1, y, limits.y());
    checkAxis(2, z, limits.z());
    // The product of three ints may overflow a long.
    if (z > 0 && (long) x * y > limits.total() / z) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "%s(%d, %d, %d) launches %,.0f workgroups; this device allows %,d. Split the work."
                  + " (max%sWorkGroupTotalCount, %s)",
              call,
              x,
              y,
              z,
              (double) x * y * z,
              limits.total(),
              stage,
              vuid(3)));
    }
  }

  private void checkAxis(int axis, int count, int limit) {
    if (count < 0 || count > limit) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "%s is given %,d workgroups along %s; this device allows 0 to %,d.%s"
                  + " (max%sWorkGroupCount[%d], %s)",
              call,
              count,
              "xyz".charAt(axis),
              limit,
              count < 0 ? "" : " Spread them over the other axes, or split the work.",
              stage,
              axis,
              vuid(axis)));
    }
  }

  private String vuid(int rule) {
    return "VUID-" + vuidPrefix + "-TaskEXT-0" + (firstVuid + rule);
  }
}
