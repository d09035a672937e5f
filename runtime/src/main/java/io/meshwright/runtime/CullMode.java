package io.meshwright.runtime;

/** Which triangles are dropped for the way they face. Points and lines never are. */
public enum CullMode {
  /** None. */
  NONE,
  /** Those that face the viewer. */
  FRONT,
  /** Those that face away. */
  BACK
}
