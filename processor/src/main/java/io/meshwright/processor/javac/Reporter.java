package io.meshwright.processor.javac;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.Trees;
import io.meshwright.compiler.diagnostic.Anchor;
import io.meshwright.compiler.diagnostic.Diagnostic;
import io.meshwright.compiler.diagnostic.Location;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import javax.annotation.processing.Messager;
import javax.annotation.processing.ProcessingEnvironment;
import javax.tools.Diagnostic.Kind;

/** Prints a diagnostic at the innermost of its calls that has source in this compilation. */
final class Reporter {
  private final Trees trees;
  private final Messager messager;
  private final SourceClasses classes;
  private final Map<CompilationUnitTree, ParsedSource> parsed = new HashMap<>();
  private final Set<Fault> reported = new HashSet<>();

  private record Fault(String text, String place, int line, Anchor anchor) {}

  Reporter(ProcessingEnvironment environment, SourceClasses classes) {
    this.trees = Trees.instance(environment);
    this.messager = environment.getMessager();
    this.classes = classes;
  }

  /** Prints {@code error}, at the declaration of {@code owner} if no call has source here. */
  void report(Diagnostic error, String owner) {
    StringBuilder text = new StringBuilder(error.message());
    Location at = error.location();
    Anchor anchor = error.anchor();
    while (at != null && classes.find(at.className()) == null) {
      text.append("\n  in ").append(at.describe());
      anchor = new Anchor.Name(at.member());
      at = at.caller();
    }
    if (at == null) {
      at = Location.declaration(owner, "");
      anchor = Anchor.WHOLE;
    }
    // Every shader that uses a bad helper or record brings the same fault, by another way.
    String place = at.className() + "." + at.member();
    if (!reported.add(new Fault(text.toString(), place, at.line(), anchor))) {
      return;
    }
    for (Location caller = at.caller(); caller != null; caller = caller.caller()) {
      text.append(caller.line() > 0 ? "\n  called from " : "\n  reached from ")
          .append(caller.describe());
    }
    Kind kind = error.problem().isWarning() ? Kind.WARNING : Kind.ERROR;
    try {
      CompilationUnitTree unit = requireNonNull(classes.find(at.className())).unit();
      Tree tree = new CaretFinder(parse(unit), at, anchor).find();
      trees.printMessage(kind, text, tree, unit);
    } catch (IOException | RuntimeException noSource) {
      messager.printMessage(kind, error.describe());
    }
  }

  private ParsedSource parse(CompilationUnitTree unit) throws IOException {
    ParsedSource source = parsed.get(unit);
    if (source == null) {
      source = ParsedSource.of(unit.getSourceFile().getCharContent(true).toString());
      parsed.put(unit, source);
    }
    return source;
  }
}
