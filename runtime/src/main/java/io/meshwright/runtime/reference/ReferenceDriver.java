package io.meshwright.runtime.reference;

import io.meshwright.runtime.cpu.CpuDriver;
import io.meshwright.runtime.cpu.stage.Program;
import io.meshwright.runtime.cpu.stage.TaskKernel;
import io.meshwright.runtime.cpu.stage.VaryingLayout;
import io.meshwright.runtime.driver.Driver;
import io.meshwright.runtime.driver.ShaderCode;
import org.jspecify.annotations.Nullable;

/** Opens the reference back end. */
public final class ReferenceDriver {
  private ReferenceDriver() {}

  /** Returns a driver that runs shaders' own methods. */
  public static Driver open() {
    return open(32);
  }

  /** Returns a driver that runs shaders' own methods, in subgroups of {@code subgroupSize}. */
  public static Driver open(int subgroupSize) {
    return CpuDriver.open("the shaders' own methods", ReferenceDriver::link);
  }

  /** Makes the kernels now, so that a class out of reach fails the pipeline and not a draw. */
  private static Program link(@Nullable ShaderCode task, ShaderCode mesh, ShaderCode fragment) {
    TaskKernel taskKernel = task == null ? null : new ReferenceTask(task);
    ReferenceMesh meshKernel = new ReferenceMesh(mesh);
    ReferenceFragment fragmentKernel = new ReferenceFragment(fragment);
    return new Program(
        VaryingLayout.all(mesh.reflection()),
        taskKernel == null ? null : () -> taskKernel,
        () -> meshKernel,
        () -> fragmentKernel);
  }
}
