package io.meshwright.runtime;

/** Which channels of each colour attachment a fragment writes. */
public record ColorMask(boolean red, boolean green, boolean blue, boolean alpha) {
  /** Every channel. */
  public static final ColorMask ALL = new ColorMask(true, true, true, true);

  /** No channel. */
  public static final ColorMask NONE = new ColorMask(false, false, false, false);
}
