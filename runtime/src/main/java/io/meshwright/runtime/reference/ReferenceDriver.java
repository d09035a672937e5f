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
    return open(CpuDriver.DEFAULT_SUBGROUP_SIZE);
  }

  /** Returns a driver that runs shaders' own methods, in subgroups of {@code subgroupSize}. */
  public static Driver open(int subgroupSize) {
    return CpuDriver.open(
        "the shaders' own methods",
        subgroupSize,
        (task, mesh, fragment) -> link(task, mesh, fragment, subgroupSize));
  }

  /** Makes the kernels now, so that a class out of reach fails the pipeline and not a draw. */
  private static Program link(
      @Nullable ShaderCode task, ShaderCode mesh, ShaderCode fragment, int subgroupSize) {
    Copies copies = Copies.ifNeeded(mesh, task == null ? mesh : task);
    TaskKernel taskKernel = task == null ? null : new ReferenceTask(task, subgroupSize, copies);
    ReferenceMesh meshKernel = new ReferenceMesh(mesh, subgroupSize, copies);
    boolean quads = new CallGraph(fragment.type()).hasDerivative();
    ReferenceFragment fragmentKernel = new ReferenceFragment(fragment, quads);
    return new Program(
        VaryingLayout.all(mesh.reflection()),
        taskKernel == null ? null : () -> taskKernel,
        () -> meshKernel,
        () -> fragmentKernel,
        quads);
  }
}
