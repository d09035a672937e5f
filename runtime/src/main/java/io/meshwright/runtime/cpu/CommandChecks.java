package io.meshwright.runtime.cpu;

import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.cpu.stage.CpuBuffer;
import io.meshwright.runtime.driver.CommandKind;
import io.meshwright.runtime.driver.DriverLimits;
import io.meshwright.runtime.driver.DriverLimits.GroupLimits;
import java.util.Locale;

/**
 * The rules on what indirect commands hold. A GPU cannot report a breach; here it is a {@link
 * DeviceException} before any of the call's work is done. Members are unsigned.
 */
final class CommandChecks {
  private static final DriverLimits LIMITS = CpuDriver.LIMITS;
  private static final String AXES = "XYZ";

  private final Commands commands;
  private final int offset;
  private final int stride;
  private int command;

  private CommandChecks(Commands commands, int offset, int stride) {
    this.commands = commands;
    this.offset = offset;
    this.stride = stride;
  }

  /** Returns the number of draws that a count buffer asks for. */
  static int drawCount(CommandKind kind, CpuBuffer buffer, int offset) {
    int count = buffer.words()[offset / Integer.BYTES];
    if (Integer.compareUnsigned(count, LIMITS.maxDrawCount()) > 0) {
      throw refusal(
          "The draw count at byte %,d is %,d; this device allows %,d. Clamp it where it is written."
              + " (maxDrawIndirectCount, VUID-vkCmdDrawMeshTasksIndirectCount%s-countBuffer-02717)",
          offset,
          Integer.toUnsignedLong(count),
          LIMITS.maxDrawCount(),
          kind == CommandKind.MESH_TASKS_NV ? "NV" : "EXT");
    }
    return count;
  }

  static void dispatch(CpuBuffer buffer, int offset) {
    for (int axis = 0; axis < 3; axis++) {
      long count = Integer.toUnsignedLong(buffer.words()[offset / Integer.BYTES + axis]);
      if (count > along(LIMITS.computeGroups(), axis)) {
        throw refusal(
            "The indirect dispatch at byte %,d has %,d workgroups along %s; this device allows"
                + " %,d. Spread them over the other axes, or split the work."
                + " (maxComputeWorkGroupCount[%d], VUID-VkDispatchIndirectCommand-%3$s-00%d)",
            offset,
            count,
            "xyz".charAt(axis),
            along(LIMITS.computeGroups(), axis),
            axis,
            417 + axis);
      }
    }
  }

  /** Checks draws that were read from {@code offset} on; {@code indices} counts those bound. */
  static void draws(Commands commands, int offset, int stride, boolean hasTasks, int indices) {
    CommandChecks checks = new CommandChecks(commands, offset, stride);
    for (; checks.command < commands.count(); checks.command++) {
      switch (commands.kind()) {
        case MESH_TASKS -> checks.meshTasks(hasTasks);
        case MESH_TASKS_NV -> checks.meshTasksNv(hasTasks);
        case VERTICES -> checks.vertices();
        case INDEXED -> checks.indexed(indices);
      }
    }
  }

  private void meshTasks(boolean hasTasks) {
    GroupLimits limits = hasTasks ? LIMITS.taskGroups() : LIMITS.meshGroups();
    String stage = hasTasks ? "Task" : "Mesh";
    int firstVuid = hasTasks ? 7322 : 7326;
    for (int axis = 0; axis < 3; axis++) {
      if (member(axis) > along(limits, axis)) {
        throw breach(
            "has a groupCount%s of %,d; this device allows %,d. Spread the workgroups over the"
                + " other axes, or split the work. (max%sWorkGroupCount[%d],"
                + " VUID-VkDrawMeshTasksIndirectCommandEXT-TaskEXT-0%d)",
            AXES.charAt(axis), member(axis), along(limits, axis), stage, axis, firstVuid + axis);
      }
    }
    long total = member(0) * member(1) * member(2);
    if (total > limits.total()) {
      throw breach(
          "launches %,d x %,d x %,d = %,d workgroups; this device allows %,d. Split the work."
              + " (max%sWorkGroupTotalCount, VUID-VkDrawMeshTasksIndirectCommandEXT-TaskEXT-0%d)",
          member(0), member(1), member(2), total, limits.total(), stage, firstVuid + 3);
    }
  }

  private void meshTasksNv(boolean hasTasks) {
    int limit = (hasTasks ? LIMITS.taskGroups() : LIMITS.meshGroups()).x();
    if (member(0) > limit) {
      throw breach(
          "has a taskCount of %,d; this device allows %,d. Split the work."
              + " (maxDrawMeshTasksCount, VUID-VkDrawMeshTasksIndirectCommandNV-taskCount-02175)",
          member(0), limit);
    }
  }

  private void vertices() {
    requireInt("a vertexCount", 0);
    requireInt("an instanceCount", 1);
  }

  private void indexed(int indices) {
    requireInt("an instanceCount", 1);
    if (member(2) + member(0) > indices) {
      throw breach(
          "reads %,d indices from index %,d on, but %,d are bound. Lower its indexCount or its"
              + " firstIndex. (VUID-VkDrawIndexedIndirectCommand-robustBufferAccess2-08798)",
          member(0), member(2), indices);
    }
  }

  private void requireInt(String name, int member) {
    if (member(member) > Integer.MAX_VALUE) {
      throw breach(
          "has %s of %,d, or as an int %,d; this device allows %,d. Keep it from going negative.",
          name, member(member), (int) member(member), Integer.MAX_VALUE);
    }
  }

  private long member(int member) {
    return Integer.toUnsignedLong(commands.word(command, member));
  }

  private static int along(GroupLimits limits, int axis) {
    return axis == 0 ? limits.x() : axis == 1 ? limits.y() : limits.z();
  }

  @SuppressWarnings("AnnotateFormatMethod") // that annotation is not on the class path
  private DeviceException breach(String format, Object... arguments) {
    return refusal(
        "Indirect command %,d, at byte %,d, %s",
        command, offset + command * stride, String.format(Locale.ROOT, format, arguments));
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static DeviceException refusal(String format, Object... arguments) {
    return new DeviceException(String.format(Locale.ROOT, format, arguments));
  }
}
