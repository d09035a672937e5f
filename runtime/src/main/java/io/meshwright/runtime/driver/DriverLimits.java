package io.meshwright.runtime.driver;

/**
 * The limits of a driver.
 *
 * @param maxTargetSize pixels along either side
 * @param maxBufferSize bytes
 */
public record DriverLimits(
    GroupLimits taskGroups, GroupLimits meshGroups, int maxTargetSize, int maxBufferSize) {

  /** The most workgroups that are launched together, along each axis and in all. */
  public record GroupLimits(int x, int y, int z, long total) {
    /** What every device with VK_EXT_mesh_shader allows. */
    public static final GroupLimits PORTABLE = new GroupLimits(65_535, 65_535, 65_535, 1 << 22);
  }
}
