package io.meshwright.runtime;

/** What a colour is multiplied by before it is blended. The source is the fragment's colour. */
public enum BlendFactor {
  ZERO,
  ONE,
  SRC_COLOR,
  ONE_MINUS_SRC_COLOR,
  DST_COLOR,
  ONE_MINUS_DST_COLOR,
  SRC_ALPHA,
  ONE_MINUS_SRC_ALPHA,
  DST_ALPHA,
  ONE_MINUS_DST_ALPHA,
  /** The lesser of the source's alpha and one less the destination's; 1 for the alpha itself. */
  SRC_ALPHA_SATURATE
}
