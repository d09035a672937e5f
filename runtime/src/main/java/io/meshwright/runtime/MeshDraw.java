package io.meshwright.runtime;

import io.meshwright.runtime.driver.GroupCounts;

/** A bound pipeline. It draws any number of times, until the next bind or the end of its pass. */
public final class MeshDraw {
  private final RenderPass pass;
  private final long bind;
  private final GroupCounts counts;

  MeshDraw(RenderPass pass, long bind, GroupCounts counts) {
    this.pass = pass;
    this.bind = bind;
    this.counts = counts;
  }

  /**
   * Launches {@code x * y * z} workgroups of the task shader or, without one, of the mesh shader. A
   * zero count draws nothing. Every device allows 65,535 along an axis, and 4,194,304 in all.
   *
   * @throws IllegalArgumentException if a count is negative or past the device's limits
   * @throws IllegalStateException after a later bind, or after the pass has ended
   * @throws ShaderException on {@link Backend#REFERENCE}, if a shader throws or breaks a rule
   */
  public void drawMeshTasks(int x, int y, int z) {
    pass.drawMeshTasks(bind, counts, x, y, z);
  }
}
