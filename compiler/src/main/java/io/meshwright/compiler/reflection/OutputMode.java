package io.meshwright.compiler.reflection;

/** The primitive that a mesh shader writes. */
public enum OutputMode {
  POINTS(1),
  LINES(2),
  TRIANGLES(3);

  private final int vertices;

  OutputMode(int vertices) {
    this.vertices = vertices;
  }

  /** Returns the vertices in one primitive. */
  public int vertices() {
    return vertices;
  }
}
