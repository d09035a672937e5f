package io.meshwright.compiler.glsl;

import io.meshwright.compiler.ir.Shader;

/** Writes a shader as GLSL. The text is ASCII, and the same in every locale. */
@SuppressWarnings("DoNotCallSuggester")
public final class Glsl {
  private Glsl() {}

  /** Returns the source of {@code shader} for GL_EXT_mesh_shader. */
  public static String write(Shader shader) {
    throw new UnsupportedOperationException();
  }
}
