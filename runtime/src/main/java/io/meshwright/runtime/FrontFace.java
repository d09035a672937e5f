package io.meshwright.runtime;

/** The order in which a triangle's vertices appear in the picture when it faces the viewer. */
public enum FrontFace {
  /** Against the clock. */
  COUNTER_CLOCKWISE,
  /** With the clock. */
  CLOCKWISE
}
