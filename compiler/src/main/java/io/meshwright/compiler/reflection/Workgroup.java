package io.meshwright.compiler.reflection;

/** The invocations of a workgroup along each axis. */
public record Workgroup(int x, int y, int z) {
  /** The size given for a fragment shader. */
  public static final Workgroup SINGLE = new Workgroup(1, 1, 1);

  /** Returns the number of invocations. */
  public int invocations() {
    return x * y * z;
  }

  /** Returns the size along axis 0, 1 or 2. */
  public int size(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }
}
