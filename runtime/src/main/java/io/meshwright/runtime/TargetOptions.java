package io.meshwright.runtime;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a {@link RenderTarget} is made of. It is immutable; start from {@link #DEFAULT}. */
public final class TargetOptions {
  /** One {@link TextureFormat#RGBA8} attachment, with one layer, one sample and one view. */
  public static final TargetOptions DEFAULT =
      new TargetOptions(List.of(TextureFormat.RGBA8), 1, 1, 1);

  private final List<TextureFormat> formats;
  private final int layers;
  private final int samples;
  private final int views;

  private TargetOptions(List<TextureFormat> formats, int layers, int samples, int views) {
    this.formats = formats;
    this.layers = layers;
    this.samples = samples;
    this.views = views;
  }

  /** Returns the number of colour attachments: one for each colour that fragment shaders give. */
  public int colors() {
    return formats.size();
  }

  /** Returns the format of each colour attachment. */
  public List<TextureFormat> formats() {
    return formats;
  }

  /** Returns the number of layers in each colour attachment, and in the depth. */
  public int layers() {
    return layers;
  }

  /**
   * Returns the number of samples in a pixel. Coverage and depth are found for each; the fragment
   * shader runs once for them all. Reading or sampling gives the mean of a colour's samples, and
   * the first sample of the depth.
   */
  public int samples() {
    return samples;
  }

  /**
   * Returns how many times each draw is made. Shaders tell the views apart by their {@code
   * viewIndex()}, and each goes to the layer of that number unless a primitive names its own.
   */
  public int views() {
    return views;
  }

  /**
   * Returns these options with that many {@link TextureFormat#RGBA8} attachments in place of their
   * own. Every device allows 0, for a target that has only depth, to 4.
   *
   * @throws IllegalArgumentException if it is negative
   */
  public TargetOptions withColors(int colors) {
    if (colors < 0) {
      throw new IllegalArgumentException(
          "The colour count of a render target is " + colors + "; it must not be negative.");
    }
    return new TargetOptions(
        Collections.nCopies(colors, TextureFormat.RGBA8), layers, samples, views);
  }

  /** Returns these options with one colour attachment for each format in place of their own. */
  public TargetOptions withFormats(TextureFormat... formats) {
    return new TargetOptions(List.of(requireNonNull(formats, "formats")), layers, samples, views);
  }

  /** Returns these options with another number of {@link #layers}. Every device allows 1 to 8. */
  public TargetOptions withLayers(int layers) {
    return new TargetOptions(formats, layers, samples, views);
  }

  /**
   * Returns these options with another number of {@link #samples}.
   *
   * @throws IllegalArgumentException unless it is 1 or 4
   */
  public TargetOptions withSamples(int samples) {
    if (samples != 1 && samples != 4) {
      throw new IllegalArgumentException(
          "The sample count of a render target is " + samples + "; it must be 1 or 4.");
    }
    return new TargetOptions(formats, layers, samples, views);
  }

  /**
   * Returns these options with another number of {@link #views}, and with at least as many layers.
   *
   * @throws IllegalArgumentException if it is less than 1
   */
  public TargetOptions withViews(int views) {
    if (views < 1) {
      throw new IllegalArgumentException(
          "The view count of a render target is " + views + "; it must be at least 1.");
    }
    return new TargetOptions(formats, Math.max(layers, views), samples, views);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TargetOptions options
        && options.formats.equals(formats)
        && options.layers == layers
        && options.samples == samples
        && options.views == views;
  }

  @Override
  public int hashCode() {
    return Objects.hash(formats, layers, samples, views);
  }

  @Override
  public String toString() {
    return "TargetOptions[formats=%s, layers=%s, samples=%s, views=%s]"
        .formatted(formats, layers, samples, views);
  }
}
