package io.meshwright.runtime;

import static java.util.Objects.requireNonNull;

/**
 * How a fragment's colour is combined with the one in the target. An sRGB target blends linear
 * values.
 */
public record Blend(
    BlendFactor srcColor,
    BlendFactor dstColor,
    BlendOp colorOp,
    BlendFactor srcAlpha,
    BlendFactor dstAlpha,
    BlendOp alphaOp) {
  /** The fragment replaces what is there. */
  public static final Blend NONE = new Blend(BlendFactor.ONE, BlendFactor.ZERO, BlendOp.ADD);

  /** The fragment lies over what is there, as opaque as its alpha says. */
  public static final Blend ALPHA =
      new Blend(
          BlendFactor.SRC_ALPHA,
          BlendFactor.ONE_MINUS_SRC_ALPHA,
          BlendOp.ADD,
          BlendFactor.ONE,
          BlendFactor.ONE_MINUS_SRC_ALPHA,
          BlendOp.ADD);

  /** As {@link #ALPHA}, for colours that have been multiplied by their alpha. */
  public static final Blend PREMULTIPLIED =
      new Blend(BlendFactor.ONE, BlendFactor.ONE_MINUS_SRC_ALPHA, BlendOp.ADD);

  /** The fragment is added to what is there. */
  public static final Blend ADDITIVE = new Blend(BlendFactor.ONE, BlendFactor.ONE, BlendOp.ADD);

  /** Refuses a null. */
  public Blend {
    requireNonNull(srcColor, "srcColor");
    requireNonNull(dstColor, "dstColor");
    requireNonNull(colorOp, "colorOp");
    requireNonNull(srcAlpha, "srcAlpha");
    requireNonNull(dstAlpha, "dstAlpha");
    requireNonNull(alphaOp, "alphaOp");
  }

  /** Treats the alpha as it does the colour. */
  public Blend(BlendFactor src, BlendFactor dst, BlendOp op) {
    this(src, dst, op, src, dst, op);
  }
}
