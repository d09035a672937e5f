package io.meshwright.runtime;

import org.jspecify.annotations.Nullable;

/** What a {@link RenderTarget} is made of. It is immutable; start from {@link #DEFAULT}. */
public final class TargetOptions {
  /** One colour attachment and one layer. */
  public static final TargetOptions DEFAULT = new TargetOptions(1, 1);

  private final int colors;
  private final int layers;

  private TargetOptions(int colors, int layers) {
    this.colors = colors;
    this.layers = layers;
  }

  /** Returns the number of colour attachments: one for each colour that fragment shaders give. */
  public int colors() {
    return colors;
  }

  /** Returns the number of layers in each colour attachment, and in the depth. */
  public int layers() {
    return layers;
  }

  /** Returns these options with another number of {@link #colors}. Every device allows 1 to 4. */
  public TargetOptions withColors(int colors) {
    return new TargetOptions(colors, layers);
  }

  /** Returns these options with another number of {@link #layers}. Every device allows 1 to 8. */
  public TargetOptions withLayers(int layers) {
    return new TargetOptions(colors, layers);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TargetOptions options
        && options.colors == colors
        && options.layers == layers;
  }

  @Override
  public int hashCode() {
    return 31 * layers + colors;
  }

  @Override
  public String toString() {
    return "TargetOptions[colors=" + colors + ", layers=" + layers + "]";
  }
}
