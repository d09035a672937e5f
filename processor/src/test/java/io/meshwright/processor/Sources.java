package io.meshwright.processor;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.testing.compile.JavaFileObjects;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;

/**
 * Source files for a test. A comment that holds only an id, such as MW0300, expects that error with
 * its caret on the character after the comment.
 */
final class Sources {
  private static final Pattern MARK = Pattern.compile("/\\*(MW\\d{4})\\*/");
  private static final String IMPORTS =
      "import io.meshwright.dsl.*; import io.meshwright.dsl.math.*;"
          + " import java.util.concurrent.atomic.AtomicInteger; ";

  /** The smallest pair of stages, to be nested in a class. */
  static final String STAGES =
      """
      record Corner(@Position Vec4 position) {}
      @MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
      public record Dot() {
        void main(Points<Corner> out) {
          out.setCounts(1, 1);
          out.vertex(0, new Corner(new Vec4(0, 0, 0, 1)));
          out.point(0, 0);
        }
      }
      @FragmentShader
      public record Paint(Vec4 color) {
        Vec4 main() { return color; }
      }
      """;

  private final Map<String, String> texts = new LinkedHashMap<>();

  static Sources of(String className, String body) {
    return new Sources().and(className, body);
  }

  /**
   * Adds a file. Its package and imports go on the first line, so that lines keep their numbers.
   */
  Sources and(String className, String body) {
    int dot = className.lastIndexOf('.');
    String header = dot < 0 ? "" : "package " + className.substring(0, dot) + "; ";
    return andFile(className.replace('.', '/') + ".java", header + IMPORTS + body);
  }

  Sources andFile(String path, String text) {
    texts.put(path, text);
    return this;
  }

  Map<String, String> texts() {
    return texts;
  }

  List<JavaFileObject> files() {
    return texts.entrySet().stream()
        .map(e -> JavaFileObjects.forSourceString(e.getKey().replace(".java", ""), e.getValue()))
        .toList();
  }

  /** Asserts that the compiler said what is marked, and nothing else: not even a warning. */
  void assertMarked(List<? extends Diagnostic<? extends JavaFileObject>> diagnostics) {
    List<String> expected = new ArrayList<>();
    texts.forEach(
        (path, text) -> {
          for (Matcher mark = MARK.matcher(text); mark.find(); ) {
            expected.add(
                (mark.group(1).startsWith("MW06") ? "WARNING [" : "ERROR [")
                    + mark.group(1)
                    + "] "
                    + place(path, mark.end()));
          }
        });
    assertThat(diagnostics.stream().map(this::summary))
        .as("%s", diagnostics)
        .containsExactlyInAnyOrderElementsOf(expected);
  }

  private String summary(Diagnostic<? extends JavaFileObject> diagnostic) {
    String id = diagnostic.getMessage(Locale.ROOT).split(" ", 2)[0];
    String file = diagnostic.getSource() == null ? "" : diagnostic.getSource().toUri().getPath();
    String place =
        texts.keySet().stream()
            .filter(path -> ("/" + file).endsWith("/" + path))
            .map(path -> place(path, (int) diagnostic.getPosition()))
            .findFirst()
            .orElse(file);
    return diagnostic.getKind() + " " + id + " " + place;
  }

  private String place(String path, int offset) {
    String rest = texts.get(path).substring(Math.max(0, offset));
    return path + "+" + offset + " at: " + rest.lines().findFirst().orElse("");
  }
}
