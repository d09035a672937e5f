package io.meshwright.compiler.diagnostic;

import java.util.List;
import java.util.stream.Collectors;

/** Thrown when a shader is refused. */
public final class CompileException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient List<Diagnostic> diagnostics;

  /** Refuses for one or more reasons. */
  public CompileException(List<Diagnostic> diagnostics) {
    super(diagnostics.stream().map(Diagnostic::describe).collect(Collectors.joining("\n")));
    this.diagnostics = List.copyOf(diagnostics);
  }

  /** Refuses for one reason. */
  public CompileException(Problem problem, Location location, Anchor anchor, Object... arguments) {
    this(List.of(Diagnostic.of(problem, location, anchor, arguments)));
  }

  /** Returns the reasons. */
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }
}
