package io.meshwright.runtime.driver;

import io.meshwright.runtime.TextureFormat;
import java.util.Collections;
import java.util.List;

/**
 * What a render target is made of. It always has a 32-bit float depth.
 *
 * @param formats of each colour attachment, if any; each has all the layers, as has the depth
 * @param samples 1, or 4 at the standard places, shaded once a pixel. Reading or sampling gives the
 *     mean of a colour's samples, taken of linear values, and the first sample of the depth
 * @param views at most the layers. Each draw is made once for each view, into the layer of that
 *     number unless the primitive names its own
 */
public record TargetShape(
    int width, int height, int layers, List<TextureFormat> formats, int samples, int views) {
  /** Copies the list. */
  public TargetShape {
    formats = List.copyOf(formats);
  }

  /** Describes RGBA8 attachments with one sample and one view. */
  public TargetShape(int width, int height, int layers, int colors) {
    this(width, height, layers, Collections.nCopies(colors, TextureFormat.RGBA8), 1, 1);
  }

  /** Returns the number of colour attachments. */
  public int colors() {
    return formats.size();
  }
}
