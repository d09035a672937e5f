package io.meshwright.runtime.cpu.stage;

import io.meshwright.runtime.driver.ShaderCode;
import org.jspecify.annotations.Nullable;

/** Makes the code for a pipeline. */
@FunctionalInterface
public interface Linker {

  /** Returns the program for stages that are known to fit together. */
  Program link(@Nullable ShaderCode task, ShaderCode mesh, ShaderCode fragment);

  /**
   * Returns a linker whose kernels have subgroups of {@code lanes}, a power of two. The driver
   * calls this once, and links with the result. Only a linker whose kernels have no subgroups, or
   * that was made for this size, may return itself.
   */
  default Linker withSubgroupSize(int lanes) {
    return this;
  }
}
