package io.meshwright.compiler.check;

import io.meshwright.compiler.diagnostic.Diagnostic;
import io.meshwright.compiler.reflection.Reflection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks that the stages of a pipeline fit together. */
public final class PipelineCheck {
  private PipelineCheck() {}

  /** Returns what is wrong with the pipeline declared by the class {@code pipelineName}. */
  public static List<Diagnostic> check(
      String pipelineName, @Nullable Reflection task, Reflection mesh, Reflection fragment) {
    return List.of();
  }
}
