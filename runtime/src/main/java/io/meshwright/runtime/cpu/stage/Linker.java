package io.meshwright.runtime.cpu.stage;

import io.meshwright.runtime.driver.ShaderCode;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes the code for a pipeline. */
public interface Linker {

  /** Returns the program for stages that fit together; {@code mesh} may be a vertex shader. */
  Program link(@Nullable ShaderCode task, ShaderCode mesh, @Nullable ShaderCode fragment);

  /** Returns what gives each worker its kernel of a compute shader. */
  Supplier<ComputeKernel> linkCompute(ShaderCode compute);

  /**
   * Returns a linker whose kernels have subgroups of {@code lanes}, a power of two. The driver
   * calls this once, and links with the result. Only a linker whose kernels have no subgroups, or
   * that was made for this size, may return itself.
   */
  default Linker withSubgroupSize(int lanes) {
    return this;
  }
}
