package io.meshwright.runtime.reference;

import io.meshwright.compiler.reflection.Stage;
import io.meshwright.runtime.cpu.stage.ComputeKernel;
import io.meshwright.runtime.cpu.stage.FragmentKernel;
import io.meshwright.runtime.cpu.stage.Linker;
import io.meshwright.runtime.cpu.stage.MeshKernel;
import io.meshwright.runtime.cpu.stage.Program;
import io.meshwright.runtime.cpu.stage.TaskKernel;
import io.meshwright.runtime.cpu.stage.VaryingLayout;
import io.meshwright.runtime.driver.ShaderCode;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes the kernels at once, so that a class out of reach fails the pipeline and not a draw. */
record ReferenceLinker(int subgroupSize) implements Linker {

  @Override
  public Program link(@Nullable ShaderCode task, ShaderCode mesh, @Nullable ShaderCode fragment) {
    boolean vertex = mesh.reflection().stage() == Stage.VERTEX;
    Copies copies = vertex ? null : Copies.ifNeeded(mesh, task == null ? mesh : task);
    TaskKernel taskKernel = task == null ? null : new ReferenceTask(task, subgroupSize, copies);
    MeshKernel meshKernel =
        vertex ? new ReferenceVertex(mesh) : new ReferenceMesh(mesh, subgroupSize, copies);
    boolean quads = fragment != null && new CallGraph(fragment.type()).hasDerivative();
    FragmentKernel fragmentKernel =
        fragment == null ? null : new ReferenceFragment(fragment, quads);
    return new Program(
        VaryingLayout.all(mesh.reflection()),
        taskKernel == null ? null : () -> taskKernel,
        () -> meshKernel,
        fragmentKernel == null ? null : () -> fragmentKernel,
        quads);
  }

  @Override
  public Supplier<ComputeKernel> linkCompute(ShaderCode compute) {
    ComputeKernel kernel =
        new ReferenceCompute(compute, subgroupSize, Copies.ifNeeded(compute, compute));
    return () -> kernel;
  }
}
