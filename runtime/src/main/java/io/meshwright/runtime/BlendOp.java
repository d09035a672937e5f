package io.meshwright.runtime;

/** How the source and the destination are combined, each times its factor. */
public enum BlendOp {
  ADD,
  /** The source less the destination. */
  SUBTRACT,
  /** The destination less the source. */
  REVERSE_SUBTRACT,
  /** The lesser of the two, with no factors. */
  MIN,
  /** The greater of the two, with no factors. */
  MAX
}
