package io.meshwright.runtime.driver;

import io.meshwright.runtime.driver.DriverLimits.GroupLimits;
import java.util.Locale;
import java.util.function.IntFunction;

/** The rule for how many workgroups a draw, a dispatch or a task workgroup launches. */
public final class GroupCounts {
  private final String call;
  private final String stage;
  private final GroupLimits limits;

  /** Vulkan's rules for x, y and z, and then for the total. */
  private final IntFunction<String> vuids;

  private GroupCounts(String call, String stage, GroupLimits limits, IntFunction<String> vuids) {
    this.call = call;
    this.stage = stage;
    this.limits = limits;
    this.vuids = vuids;
  }

  /** Returns the rule for a draw. */
  public static GroupCounts ofDraw(DriverLimits limits, boolean hasTaskStage) {
    String command = "vkCmdDrawMeshTasksEXT";
    return hasTaskStage
        ? new GroupCounts("drawMeshTasks", "Task", limits.taskGroups(), numbered(command, 7322))
        : new GroupCounts("drawMeshTasks", "Mesh", limits.meshGroups(), numbered(command, 7326));
  }

  /** Returns the rule for a task workgroup. */
  public static GroupCounts ofEmit(GroupLimits meshGroups) {
    return new GroupCounts("emitMeshTasks", "Mesh", meshGroups, numbered("RuntimeSpirv", 7299));
  }

  /** Returns the rule for a dispatch. Vulkan has none for its total. */
  public static GroupCounts ofDispatch(DriverLimits limits) {
    return new GroupCounts(
        "dispatch",
        "Compute",
        limits.computeGroups(),
        rule ->
            rule < 3
                ? "VUID-vkCmdDispatch-groupCount" + "XYZ".charAt(rule) + "-00" + (386 + rule)
                : "a limit of this back end");
  }

  private static IntFunction<String> numbered(String owner, int first) {
    return rule -> "VUID-" + owner + "-TaskEXT-0" + (first + rule);
  }

  /** Returns the most workgroups of a launch that has them all along x. */
  public int maxInRow() {
    return (int) Math.min(limits.x(), limits.total());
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
              vuids.apply(3)));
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
              vuids.apply(axis)));
    }
  }
}
