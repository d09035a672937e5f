package io.meshwright.runtime;

/** What is read outside a texture. A cube has no outside. */
public enum AddressMode {
  /** The texture again. */
  REPEAT,
  /** The texture again, mirrored at each edge. */
  MIRRORED_REPEAT,
  /** The nearest edge. */
  CLAMP_TO_EDGE,
  /** Transparent black. */
  CLAMP_TO_BORDER
}
