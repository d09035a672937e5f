package io.meshwright.runtime.driver;

/**
 * The limits of a driver.
 *
 * @param maxTargetSize pixels along either side
 * @param maxBufferSize bytes
 * @param maxDrawCount the commands of one indirect draw
 */
public record DriverLimits(
    GroupLimits taskGroups,
    GroupLimits meshGroups,
    int maxTargetSize,
    int maxBufferSize,
    GroupLimits computeGroups,
    int maxDrawCount) {

  /** Describes a driver that has Vulkan's least limits on dispatches and indirect draws. */
  public DriverLimits(
      GroupLimits taskGroups, GroupLimits meshGroups, int maxTargetSize, int maxBufferSize) {
    this(
        taskGroups,
        meshGroups,
        maxTargetSize,
        maxBufferSize,
        new GroupLimits(65_535, 65_535, 65_535, Long.MAX_VALUE),
        65_535);
  }

  /** The most workgroups that are launched together, along each axis and in all. */
  public record GroupLimits(int x, int y, int z, long total) {
    /** What every device with VK_EXT_mesh_shader allows. */
    public static final GroupLimits PORTABLE = new GroupLimits(65_535, 65_535, 65_535, 1 << 22);
  }
}
