package io.meshwright.runtime;

import io.meshwright.runtime.driver.GroupCounts;

/**
 * A bound mesh pipeline. It draws any number of times, until the next bind or the end of its pass;
 * after that, and for a closed storage, each method throws {@link IllegalStateException}.
 *
 * <p>So that a bind allocates nothing, a pipeline hands out 127 of these in turn. A stale one goes
 * unnoticed only while it is its turn again.
 *
 * <p>Each method is the Vulkan command of that name, and throws {@link IllegalArgumentException}
 * for arguments that break its rules. Offsets and strides are in bytes, and multiples of 4. A zero
 * count draws nothing. Every device allows 65,535 commands in an indirect draw.
 *
 * <p>{@link Backend#CPU} and {@link Backend#REFERENCE} throw {@link DeviceException} if an indirect
 * command holds numbers that break the rules, and {@link Backend#REFERENCE} throws {@link
 * ShaderException} if a shader throws or breaks a rule.
 */
public final class MeshDraw {
  private final DeviceState device;
  private long bind;
  private final GroupCounts counts;

  MeshDraw(DeviceState device, GroupCounts counts) {
    this.device = device;
    this.counts = counts;
  }

  /** Makes this the draw of a new bind. */
  MeshDraw of(long newBind) {
    bind = newBind;
    return this;
  }

  /**
   * Launches {@code x * y * z} workgroups of the task shader or, without one, of the mesh shader.
   * Every device allows 65,535 along an axis, and 4,194,304 in all.
   */
  public void drawMeshTasks(int x, int y, int z) {
    device.lastPass().drawMeshTasks(bind, counts, x, y, z);
  }

  /**
   * Makes a draw for each of {@code drawCount} {@link io.meshwright.dsl.command.MeshTasksCommand}s,
   * in order, with draw indices from 0.
   *
   * @param stride from one command to the next; ignored if there are fewer than two
   */
  public void drawMeshTasksIndirect(
      DeviceBuffer commands, int byteOffset, int drawCount, int stride) {
    device
        .lastPass()
        .drawIndirect(bind, IndirectDraw.MESH_TASKS, commands, byteOffset, drawCount, stride);
  }

  /**
   * Does what {@link #drawMeshTasksIndirect} does, for as many commands as the unsigned int at
   * {@code countOffset} in {@code count} says, but at most {@code maxDrawCount}.
   *
   * @param maxDrawCount this many commands must lie within their storage
   * @param stride at least the size of a command, whatever the count
   */
  public void drawMeshTasksIndirectCount(
      DeviceBuffer commands,
      int byteOffset,
      DeviceBuffer count,
      int countOffset,
      int maxDrawCount,
      int stride) {
    device
        .lastPass()
        .drawIndirectCount(
            bind,
            IndirectDraw.MESH_TASKS_COUNT,
            commands,
            byteOffset,
            count,
            countOffset,
            maxDrawCount,
            stride);
  }

  /**
   * Launches a row of {@code taskCount} workgroups whose ids along x count from {@code firstTask}.
   * Every device can do so, with NV's extension or without, and allows 65,535. The sum of the two
   * must fit an int.
   */
  public void drawMeshTasksNV(int taskCount, int firstTask) {
    device.lastPass().drawMeshTasksNV(bind, counts, taskCount, firstTask);
  }

  /**
   * Does what {@link #drawMeshTasksIndirect} does, with {@link
   * io.meshwright.dsl.command.MeshTasksCommandNV}s.
   */
  public void drawMeshTasksIndirectNV(
      DeviceBuffer commands, int byteOffset, int drawCount, int stride) {
    device
        .lastPass()
        .drawIndirect(bind, IndirectDraw.MESH_TASKS_NV, commands, byteOffset, drawCount, stride);
  }

  /**
   * Does what {@link #drawMeshTasksIndirectCount} does, with {@link
   * io.meshwright.dsl.command.MeshTasksCommandNV}s.
   */
  public void drawMeshTasksIndirectCountNV(
      DeviceBuffer commands,
      int byteOffset,
      DeviceBuffer count,
      int countOffset,
      int maxDrawCount,
      int stride) {
    device
        .lastPass()
        .drawIndirectCount(
            bind,
            IndirectDraw.MESH_TASKS_COUNT_NV,
            commands,
            byteOffset,
            count,
            countOffset,
            maxDrawCount,
            stride);
  }
}
