package io.meshwright.compiler.declaration;

import io.meshwright.compiler.classfile.Classes;
import io.meshwright.compiler.diagnostic.Anchor;
import io.meshwright.compiler.diagnostic.CompileException;
import io.meshwright.compiler.diagnostic.Diagnostic;
import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.diagnostic.Problem;
import java.util.ArrayList;
import java.util.List;

/** Gathers the errors of independent parts, so that one compile reports them all. */
final class Errors {
  private final List<Diagnostic> found = new ArrayList<>();

  /** Runs one part of the work, which is about {@code location}. */
  void attempt(Location location, Runnable part) {
    try {
      part.run();
    } catch (CompileException e) {
      found.addAll(e.diagnostics());
    } catch (Classes.Unavailable e) {
      found.addAll(e.at(location).diagnostics());
    }
  }

  void add(Problem problem, Location location, Anchor anchor, Object... arguments) {
    found.add(Diagnostic.of(problem, location, anchor, arguments));
  }

  void throwIfAny() {
    if (!found.isEmpty()) {
      throw new CompileException(found.stream().distinct().toList());
    }
  }
}
