package io.meshwright.runtime.cpu;

import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.cpu.stage.Linker;
import io.meshwright.runtime.driver.Driver;

/** Opens drivers that draw on the CPU. */
public final class CpuDriver {
  private CpuDriver() {}

  /** Returns a driver that runs kernels generated from the IR on {@code threads} threads. */
  public static Driver open(int threads) {
    throw new DeviceException("The CPU back end has no rasterizer yet.");
  }

  /** Returns a driver that runs the kernels of {@code linker}, all on the caller's thread. */
  public static Driver open(String name, Linker linker) {
    throw new DeviceException("The CPU back end has no rasterizer yet.");
  }
}
