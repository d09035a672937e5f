package io.meshwright.runtime.cpu.raster;

import io.meshwright.runtime.Blend;
import io.meshwright.runtime.BlendFactor;
import io.meshwright.runtime.BlendOp;
import io.meshwright.runtime.cpu.raster.Lanes.Term;
import io.meshwright.runtime.cpu.stage.Fragments;
import java.util.ArrayList;
import java.util.List;

/** Blends rows of fragments' colours with rows of a target's. Each has four channels. */
final class Blender {
  private static final int ALPHA = 3;

  /** The target's colours, which the caller fills in. */
  final float[][] destination = new float[4][Fragments.ROW];

  final float[][] result = new float[4][Fragments.ROW];

  private final Blend blend;
  private final float[][] source;
  private final float[] zeros = new float[Fragments.ROW];
  private final float[] saturated = new float[Fragments.ROW];
  private final boolean saturates;
  private final Term[] sourceTerms = new Term[4];
  private final Term[] destinationTerms = new Term[4];

  /** By channel, if the source's alpha is all that the factors depend on. */
  private final List<Lanes.Cover> covers = new ArrayList<>();

  Blender(Blend blend, float[][] source) {
    this.blend = blend;
    this.source = source;
    saturates =
        blend.srcColor() == BlendFactor.SRC_ALPHA_SATURATE
            || blend.dstColor() == BlendFactor.SRC_ALPHA_SATURATE;
    for (int channel = 0; channel < 4; channel++) {
      boolean alpha = channel == ALPHA;
      sourceTerms[channel] =
          term(
              source,
              channel,
              alpha ? blend.srcAlpha() : blend.srcColor(),
              op(channel) == BlendOp.REVERSE_SUBTRACT ? -1 : 1);
      destinationTerms[channel] =
          term(
              destination,
              channel,
              alpha ? blend.dstAlpha() : blend.dstColor(),
              op(channel) == BlendOp.SUBTRACT ? -1 : 1);
      Term first = sourceTerms[channel];
      Term second = destinationTerms[channel];
      if (op(channel) != BlendOp.MIN
          && op(channel) != BlendOp.MAX
          && followsAlpha(first)
          && followsAlpha(second)) {
        covers.add(
            new Lanes.Cover(
                255 * first.constant(), 255 * first.slope(), second.constant(), second.slope()));
      }
    }
  }

  private boolean followsAlpha(Term term) {
    return term.slope() == 0 || term.factor() == source[ALPHA];
  }

  private BlendOp op(int channel) {
    return channel == ALPHA ? blend.alphaOp() : blend.colorOp();
  }

  private Term term(float[][] color, int channel, BlendFactor factor, float sign) {
    float[] value = color[channel];
    return switch (factor) {
      case ZERO -> new Term(zeros, 0, 0, zeros);
      case ONE -> new Term(value, sign, 0, zeros);
      case SRC_COLOR -> new Term(value, 0, sign, source[channel]);
      case ONE_MINUS_SRC_COLOR -> new Term(value, sign, -sign, source[channel]);
      case DST_COLOR -> new Term(value, 0, sign, destination[channel]);
      case ONE_MINUS_DST_COLOR -> new Term(value, sign, -sign, destination[channel]);
      case SRC_ALPHA -> new Term(value, 0, sign, source[ALPHA]);
      case ONE_MINUS_SRC_ALPHA -> new Term(value, sign, -sign, source[ALPHA]);
      case DST_ALPHA -> new Term(value, 0, sign, destination[ALPHA]);
      case ONE_MINUS_DST_ALPHA -> new Term(value, sign, -sign, destination[ALPHA]);
      case SRC_ALPHA_SATURATE ->
          channel == ALPHA ? new Term(value, sign, 0, zeros) : new Term(value, 0, sign, saturated);
    };
  }

  /** Returns whether {@link #cover} does this blend, as it does all the usual ones. */
  boolean covers() {
    return covers.size() == 4;
  }

  /** Blends straight into 0xAARRGGBB, in one pass over the rows. */
  void cover(Lanes lanes, int[] argb, int count) {
    lanes.cover(source, covers.get(0), covers.get(ALPHA), argb, count);
  }

  /** Fills in the result. */
  void run(Lanes lanes, int count) {
    for (int i = 0; saturates && i < count; i++) {
      saturated[i] = Math.min(source[ALPHA][i], 1 - destination[ALPHA][i]);
    }
    for (int channel = 0; channel < 4; channel++) {
      float[] first = source[channel];
      float[] second = destination[channel];
      float[] out = result[channel];
      if (op(channel) == BlendOp.MIN) {
        for (int i = 0; i < count; i++) {
          out[i] = Math.min(first[i], second[i]);
        }
      } else if (op(channel) == BlendOp.MAX) {
        for (int i = 0; i < count; i++) {
          out[i] = Math.max(first[i], second[i]);
        }
      } else {
        lanes.blend(sourceTerms[channel], destinationTerms[channel], out, count);
      }
    }
  }
}
