package io.meshwright.runtime.reference;

import io.meshwright.runtime.cpu.CpuDriver;
import io.meshwright.runtime.driver.Driver;

/** Opens the reference back end. */
public final class ReferenceDriver {
  private ReferenceDriver() {}

  /** Returns a driver that runs shaders' own methods. */
  public static Driver open() {
    return open(CpuDriver.DEFAULT_SUBGROUP_SIZE);
  }

  /** Returns a driver that runs shaders' own methods, in subgroups of {@code subgroupSize}. */
  public static Driver open(int subgroupSize) {
    return CpuDriver.open(
        "the shaders' own methods", subgroupSize, new ReferenceLinker(subgroupSize));
  }
}
