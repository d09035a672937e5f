package io.meshwright.runtime.cpu.stage;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The code of one pipeline. Each supplier is asked once for each worker.
 *
 * @param varyings the mesh stage's varyings that are delivered, and where they lie
 * @param quads whether the fragment kernel takes derivatives or picks a texture's level itself, and
 *     so needs its {@link Fragments} in quads
 */
public record Program(
    VaryingLayout varyings,
    @Nullable Supplier<TaskKernel> task,
    Supplier<MeshKernel> mesh,
    @Nullable Supplier<FragmentKernel> fragment,
    boolean quads) {

  /** Describes code whose fragments do not look at their neighbours. */
  public Program(
      VaryingLayout varyings,
      @Nullable Supplier<TaskKernel> task,
      Supplier<MeshKernel> mesh,
      @Nullable Supplier<FragmentKernel> fragment) {
    this(varyings, task, mesh, fragment, false);
  }
}
