package io.meshwright.runtime.cpu.stage;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The code of one pipeline. Each supplier is asked once for each worker.
 *
 * @param varyings the mesh stage's varyings that are delivered, and where they lie
 */
public record Program(
    VaryingLayout varyings,
    @Nullable Supplier<TaskKernel> task,
    Supplier<MeshKernel> mesh,
    Supplier<FragmentKernel> fragment) {}
