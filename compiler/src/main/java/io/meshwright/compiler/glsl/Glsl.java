package io.meshwright.compiler.glsl;

import io.meshwright.compiler.analysis.Ranges;
import io.meshwright.compiler.ir.Shader;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a shader as GLSL. The text is ASCII, and the same in every locale. */
public final class Glsl {
  private Glsl() {}

  /** Returns the source of {@code shader} for GL_EXT_mesh_shader. */
  public static String write(Shader shader) {
    Shader structured = shader.withBody(SingleExits.run(shader));
    Types types = new Types();
    Globals globals = new Globals(structured, types);
    Helpers helpers = new Helpers();
    String main = new MainWriter(structured, Ranges.of(shader), globals, helpers).write();
    return Stream.of(
            globals.header(),
            types.definitions(),
            globals.declarations(),
            helpers.definitions(),
            main)
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining("\n"));
  }
}
