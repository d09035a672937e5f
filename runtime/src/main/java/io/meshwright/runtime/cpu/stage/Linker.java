package io.meshwright.runtime.cpu.stage;

import io.meshwright.runtime.driver.ShaderCode;
import org.jspecify.annotations.Nullable;

/** Makes the code for a pipeline. */
@FunctionalInterface
public interface Linker {

  /** Returns the program for stages that are known to fit together. */
  Program link(@Nullable ShaderCode task, ShaderCode mesh, ShaderCode fragment);
}
