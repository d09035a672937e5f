package io.meshwright.processor.javac;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;

/** A source file parsed anew, because javac takes its own trees apart to generate code. */
final class ParsedSource {
  private final CompilationUnitTree unit;
  private final SourcePositions positions;
  private final Map<String, ClassTree> classes = new HashMap<>();

  private ParsedSource(CompilationUnitTree unit, SourcePositions positions) {
    this.unit = unit;
    this.positions = positions;
    new ClassNamer().scan(unit, unit.getPackageName() == null ? "" : unit.getPackageName() + ".");
  }

  static ParsedSource of(String text) throws IOException {
    JavaFileObject file =
        new SimpleJavaFileObject(URI.create("string:///Source.java"), JavaFileObject.Kind.SOURCE) {
          @Override
          public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return text;
          }
        };
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    try (JavaFileManager files = javac.getStandardFileManager(null, null, null)) {
      JavacTask task =
          (JavacTask)
              javac.getTask(null, files, ignored -> {}, List.of("-proc:none"), null, List.of(file));
      return new ParsedSource(
          task.parse().iterator().next(), Trees.instance(task).getSourcePositions());
    }
  }

  CompilationUnitTree unit() {
    return unit;
  }

  /** Returns the declaration of the class with this binary name. */
  @Nullable ClassTree findClass(String className) {
    return classes.get(className);
  }

  long firstLine(Tree tree) {
    return line(positions.getStartPosition(unit, tree));
  }

  long firstColumn(Tree tree) {
    long position = positions.getStartPosition(unit, tree);
    return position < 0 ? -1 : unit.getLineMap().getColumnNumber(position);
  }

  long lastLine(Tree tree) {
    return line(positions.getEndPosition(unit, tree) - 1);
  }

  private long line(long position) {
    return position < 0 ? -1 : unit.getLineMap().getLineNumber(position);
  }

  /** Names classes as javac does, but numbers local ones in source order, which may differ. */
  private final class ClassNamer extends TreePathScanner<@Nullable Void, String> {
    @Override
    public @Nullable Void visitClass(ClassTree tree, String prefix) {
      Tree parent = getCurrentPath().getParentPath().getLeaf();
      String name = prefix + tree.getSimpleName();
      if (!(parent instanceof ClassTree || parent instanceof CompilationUnitTree)) {
        int number = 1;
        do {
          name = prefix + number++ + tree.getSimpleName();
        } while (classes.containsKey(name));
      }
      classes.put(name, tree);
      return super.visitClass(tree, name + "$");
    }
  }
}
