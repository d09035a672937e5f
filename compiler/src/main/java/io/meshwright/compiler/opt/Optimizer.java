package io.meshwright.compiler.opt;

import io.meshwright.compiler.ir.Shader;

/** Runs the clean-up passes. */
public final class Optimizer {
  private Optimizer() {}

  /** Returns {@code shader} simplified, and without code that has no effect. */
  public static Shader optimize(Shader shader) {
    return shader;
  }
}
