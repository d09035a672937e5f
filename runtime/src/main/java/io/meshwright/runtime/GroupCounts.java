package io.meshwright.runtime;

import io.meshwright.runtime.driver.DriverLimits;
import io.meshwright.runtime.driver.DriverLimits.GroupLimits;
import java.util.Locale;

/**
 * The rule for how many workgroups a draw launches.
 *
 * @param firstVuid the number of Vulkan's rule for x; those for y, z and the total follow it
 */
record GroupCounts(String stage, GroupLimits limits, int firstVuid) {

  static GroupCounts of(DriverLimits limits, boolean hasTaskStage) {
    return hasTaskStage
        ? new GroupCounts("Task", limits.taskGroups(), 7322)
        : new GroupCounts("Mesh", limits.meshGroups(), 7326);
  }

  void check(int x, int y, int z) {
    checkAxis(0, x, limits.x());
    checkAxis(1, y, limits.y());
    checkAxis(2, z, limits.z());
    // The product of three ints may overflow a long.
    if (z > 0 && (long) x * y > limits.total() / z) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "drawMeshTasks(%d, %d, %d) launches %,.0f workgroups; this device allows %,d. Split"
                  + " the draw. (max%sWorkGroupTotalCount, %s)",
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
              "drawMeshTasks is given %,d workgroups along %s; this device allows 0 to %,d.%s"
                  + " (max%sWorkGroupCount[%d], %s)",
              count,
              "xyz".charAt(axis),
              limit,
              count < 0 ? "" : " Spread them over the other axes, or split the draw.",
              stage,
              axis,
              vuid(axis)));
    }
  }

  private String vuid(int rule) {
    return "VUID-vkCmdDrawMeshTasksEXT-TaskEXT-0" + (firstVuid + rule);
  }
}
