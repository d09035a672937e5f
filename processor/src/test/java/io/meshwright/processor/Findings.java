package io.meshwright.processor;

import static com.google.testing.compile.Compiler.javac;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.testing.compile.JavaFileObjects;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import javax.tools.JavaFileObject;

/** Compiles sources that are each in a package of their own, and gives what was said of each. */
final class Findings {
  private static final String IMPORTS =
      " import io.meshwright.dsl.*; import io.meshwright.dsl.math.*; import java.util.concurrent.atomic.*;"
          + " record V(@Position Vec4 position) {} ";

  private Findings() {}

  /** Returns for each source its messages, each with its line and a colon in front. */
  static List<List<String>> of(List<String> sources, String... options) {
    List<JavaFileObject> files =
        IntStream.range(0, sources.size())
            .mapToObj(
                i ->
                    JavaFileObjects.forSourceString(
                        "p" + i + ".Source", "package p" + i + ";" + IMPORTS + sources.get(i)))
            .toList();
    var diagnostics =
        javac()
            .withProcessors(new MeshwrightProcessor())
            .withOptions(List.of(options))
            .compile(files)
            .diagnostics();
    assertThat(diagnostics)
        .allSatisfy(
            diagnostic -> assertThat(diagnostic.getSource()).as("%s", diagnostic).isNotNull());
    return files.stream()
        .map(
            file ->
                diagnostics.stream()
                    .filter(diagnostic -> diagnostic.getSource().toUri().equals(file.toUri()))
                    .map(
                        diagnostic ->
                            diagnostic.getLineNumber() + ": " + diagnostic.getMessage(Locale.ROOT))
                    .toList())
        .toList();
  }
}
