package io.meshwright.compiler.ir;

/** How a {@link Stmt.Sample} finds its mipmap level. */
public enum SampleMode {
  /** From the derivatives of the coordinates. It has no level operands. */
  IMPLICIT,
  /** From one float. */
  LOD,
  /** From the change of each coordinate but the layer along x, then along y. */
  GRADIENT,
  /**
   * From one int. The coordinates are ints too, and nothing is filtered. Outside the texture the
   * result is unspecified, and nothing fails.
   */
  FETCH
}
