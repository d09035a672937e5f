package io.meshwright.processor.javac;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreeScanner;
import io.meshwright.compiler.diagnostic.Anchor;
import io.meshwright.compiler.diagnostic.Location;
import java.io.IOException;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;

/** What a Java source file knows and its class files do not, for use outside a compilation. */
public final class SourceFile {
  /** A place in the file, counted from 1. */
  public record Caret(long line, long column) {}

  private final ParsedSource source;

  private SourceFile(ParsedSource source) {
    this.source = source;
  }

  /** Parses a file's text, unless this Java runtime lacks javac. */
  public static Optional<SourceFile> parse(String text) throws IOException {
    return ToolProvider.getSystemJavaCompiler() == null
        ? Optional.empty()
        : Optional.of(new SourceFile(ParsedSource.of(text)));
  }

  /** Returns where the construct starts that a diagnostic is about. */
  public Caret caret(Location location, Anchor anchor) {
    Tree tree = new CaretFinder(source, location, anchor).find();
    return new Caret(source.firstLine(tree), source.firstColumn(tree));
  }

  /** Adds what is suppressed in a class and its methods. Only string literals are understood. */
  public void noteSuppressions(String className, Suppressions suppressions) {
    ClassTree type = source.findClass(className);
    if (type == null) {
      return;
    }
    for (Tree outer : TreePath.getPath(source.unit(), type)) {
      if (outer instanceof ClassTree enclosing) {
        suppressions.add(className, keys(enclosing.getModifiers()));
      } else if (outer instanceof MethodTree enclosing) {
        suppressions.add(className, keys(enclosing.getModifiers()));
      }
    }
    for (Tree member : type.getMembers()) {
      if (member instanceof MethodTree method) {
        suppressions.add(className + "." + method.getName(), keys(method.getModifiers()));
      }
    }
  }

  private static Set<String> keys(ModifiersTree modifiers) {
    Set<String> keys = new HashSet<>();
    for (AnnotationTree annotation : modifiers.getAnnotations()) {
      if (annotation.getAnnotationType().toString().matches("(java\\.lang\\.)?SuppressWarnings")) {
        new TreeScanner<@Nullable Void, @Nullable Void>() {
          @Override
          public @Nullable Void visitLiteral(LiteralTree literal, @Nullable Void unused) {
            keys.add(String.valueOf(literal.getValue()));
            return null;
          }
        }.scan(annotation.getArguments(), null);
      }
    }
    return keys;
  }
}
