package io.meshwright.compiler.glsl;

import io.meshwright.compiler.analysis.Ranges;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.lower.LateBreaks;
import io.meshwright.compiler.lower.SingleExits;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a shader as GLSL. The text is ASCII, and the same in every locale. */
public final class Glsl {
  private Glsl() {}

  /** Returns the source of {@code shader} for GL_EXT_mesh_shader. */
  public static String write(Shader shader) {
    return write(shader, false);
  }

  /**
   * As {@link #write(Shader)}; with {@code javaLines}, directives give each statement's Java line.
   */
  public static String write(Shader shader, boolean javaLines) {
    return write(shader, Dialect.EXT, javaLines);
  }

  /**
   * As {@link #write(Shader, boolean)}. For NV, a mesh shader's views must have been lowered to
   * copies.
   */
  public static String write(Shader shader, Dialect dialect, boolean javaLines) {
    Shader structured = shader.withBody(SingleExits.run(LateBreaks.run(shader)));
    Types types = new Types();
    Globals globals = new Globals(structured, types, dialect);
    Helpers helpers = new Helpers();
    String main =
        new MainWriter(structured, Ranges.of(shader), globals, helpers, javaLines).write();
    List<String> header = new ArrayList<>(globals.header());
    if (javaLines) {
      header.add("#extension GL_GOOGLE_cpp_style_line_directive : require");
    }
    return Stream.of(
            lines(header),
            types.definitions(),
            lines(globals.declarations()),
            helpers.definitions(),
            main)
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining("\n"));
  }

  private static String lines(List<String> lines) {
    return String.join("\n", lines) + "\n";
  }
}
