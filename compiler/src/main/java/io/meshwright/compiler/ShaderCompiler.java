package io.meshwright.compiler;

import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.layout.DataType;

/**
 * Compiles shader classes to IR. An instance remembers the classes it has parsed, and serves one
 * thread at a time. Class names are binary names.
 */
@SuppressWarnings("DoNotCallSuggester")
public final class ShaderCompiler {
  /** Reads classes from {@code source}, then from the compiler's own class path. */
  public ShaderCompiler(ClassSource source) {}

  /**
   * Returns the optimized, guarded IR of a shader.
   *
   * @throws CompileException if the class is not a valid shader
   */
  public Shader compile(String className) {
    throw new UnsupportedOperationException();
  }

  /**
   * Returns the type that a record has as an element of a storage.
   *
   * @throws CompileException if it cannot be one
   */
  public DataType dataType(String className) {
    throw new UnsupportedOperationException();
  }
}
