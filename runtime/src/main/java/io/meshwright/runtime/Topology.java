package io.meshwright.runtime;

/** How a stream of vertices makes primitives. Vertices left over at its end are dropped. */
public enum Topology {
  POINT_LIST,
  LINE_LIST,
  LINE_STRIP,
  TRIANGLE_LIST,
  TRIANGLE_STRIP,
  TRIANGLE_FAN,
  LINE_LIST_WITH_ADJACENCY,
  LINE_STRIP_WITH_ADJACENCY,
  TRIANGLE_LIST_WITH_ADJACENCY,
  TRIANGLE_STRIP_WITH_ADJACENCY,
  /** Patches of control points. Only a mesh shader can draw them, from assembled meshlets. */
  PATCH_LIST;

  /** Returns whether its primitives share no place in the stream, so that it has no restart. */
  public boolean isList() {
    return switch (this) {
      case LINE_STRIP,
          TRIANGLE_STRIP,
          TRIANGLE_FAN,
          LINE_STRIP_WITH_ADJACENCY,
          TRIANGLE_STRIP_WITH_ADJACENCY ->
          false;
      default -> true;
    };
  }
}
