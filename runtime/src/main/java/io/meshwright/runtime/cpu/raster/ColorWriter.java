package io.meshwright.runtime.cpu.raster;

import io.meshwright.runtime.Blend;
import io.meshwright.runtime.cpu.stage.Fragments;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Puts shaded fragments into a tile's colour attachments, through the blend and the mask. */
final class ColorWriter {
  private final RasterState state;

  /** The kernel's rows, by attachment and channel. */
  private final float[][][] colors;

  /** By attachment; empty if fragments replace what is there. */
  private final Blender[] blenders;

  private final int[][] tiles;
  private final int[][] words = new int[4][Fragments.ROW];
  private final int[][] oldWords = new int[4][Fragments.ROW];
  private final int[] targets = new int[Fragments.ROW];
  private Lanes lanes = Lanes.SCALAR;
  private PixelFormat[] formats = {};
  private int samples;
  private int attachments;

  ColorWriter(RasterState state, Fragments fragments) {
    this.state = state;
    int count = state.outputs.colors();
    colors = new float[count][4][];
    tiles = new int[count][];
    for (int i = 0; i < 4 * count; i++) {
      colors[i / 4][i % 4] = fragments.colorRow(i / 4, i % 4);
    }
    blenders = new Blender[state.blend.equals(Blend.NONE) ? 0 : count];
    Arrays.setAll(blenders, i -> new Blender(state.blend, colors[i]));
  }

  void start(Lanes lanes, TiledImage image, int tile) {
    this.lanes = lanes;
    formats = image.formats;
    samples = image.samples.count;
    attachments = Math.min(colors.length, formats.length);
    for (int i = 0; i < attachments; i++) {
      tiles[i] = image.colors(i, tile);
    }
  }

  /**
   * Writes fragments at their places in the tile.
   *
   * @param missing for each, a bit for each sample that it leaves alone; null if there is none
   */
  void write(int[] pixels, int @Nullable [] missing, int count) {
    for (int attachment = 0; attachment < attachments; attachment++) {
      PixelFormat format = formats[attachment];
      if (blenders.length == 0) {
        format.encode(lanes, colors[attachment], words, count);
      } else if (format.isNormalized() && !covers(attachment)) {
        for (float[] row : colors[attachment]) {
          lanes.clamp(row, count);
        }
      }
      for (int sample = 0; sample < samples; sample++) {
        int[] places = missing == null ? pixels : targets(pixels, missing, sample, count);
        writeSample(attachment, sample * format.words * TiledImage.PLANE, places, count);
      }
    }
  }

  /** Sends the fragments that lack a sample to the spare words after the plane. */
  private int[] targets(int[] pixels, int[] missing, int sample, int count) {
    for (int i = 0; i < count; i++) {
      targets[i] =
          Math.min(pixels[i] | (missing[i] >> sample & 1) * TiledImage.PIXELS, TiledImage.PIXELS);
    }
    return targets;
  }

  private boolean covers(int attachment) {
    return formats[attachment].isLinearBytes() && blenders[attachment].covers();
  }

  private void writeSample(int attachment, int plane, int[] places, int count) {
    PixelFormat format = formats[attachment];
    int[] tile = tiles[attachment];
    if (blenders.length > 0 && covers(attachment)) {
      lanes.gather(tile, plane, places, words[0], count);
      blenders[attachment].cover(lanes, words[0], count);
    } else if (blenders.length > 0) {
      for (int word = 0; word < format.words; word++) {
        lanes.gather(tile, plane + word * TiledImage.PLANE, places, oldWords[word], count);
      }
      Blender blender = blenders[attachment];
      format.decode(lanes, oldWords, blender.destination, count);
      blender.run(lanes, count);
      format.encode(lanes, blender.result, words, count);
    }
    for (int word = 0; word < format.words; word++) {
      int start = plane + word * TiledImage.PLANE;
      int written = format.bits(word, state.channels);
      if (written == -1) {
        lanes.scatter(words[word], tile, start, places, count);
        continue;
      }
      for (int i = 0; i < count; i++) {
        tile[start + places[i]] = (words[word][i] & written) | (tile[start + places[i]] & ~written);
      }
    }
  }
}
