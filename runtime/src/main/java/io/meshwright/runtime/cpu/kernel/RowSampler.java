package io.meshwright.runtime.cpu.kernel;

import io.meshwright.compiler.ir.SampleMode;
import io.meshwright.runtime.Filter;
import io.meshwright.runtime.Sampler;
import io.meshwright.runtime.TextureFormat;
import io.meshwright.runtime.cpu.stage.Fragments;
import io.meshwright.runtime.cpu.texture.BlendShader;
import io.meshwright.runtime.cpu.texture.Channels;
import io.meshwright.runtime.cpu.texture.FootprintShader;
import io.meshwright.runtime.cpu.texture.LevelShader;
import io.meshwright.runtime.cpu.texture.TexelRows;
import io.meshwright.runtime.driver.BoundTexture;
import io.meshwright.runtime.driver.TextureShape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Samples one shape of texture with one sampler for rows of lanes. {@link LevelShader} picks the
 * levels; for each of them {@link FootprintShader} finds the texels, {@link TexelRows} loads them
 * and {@link BlendShader} blends them. Channels that the shader does not read are left out, and so
 * is a second level in which no lane has a share.
 */
final class RowSampler {
  private static final int ROW = Fragments.CAPACITY + Homes.ROW_GAP;

  // The spare rows of ints. Addresses and texels take four each.
  private static final int LEVEL = 0;
  private static final int NEXT_LEVEL = ROW;
  private static final int HAS_SHARE = 2 * ROW;
  private static final int ADDRESSES = 3 * ROW;
  private static final int TEXELS = 7 * ROW;

  // Those of floats.
  private static final int SHARE = 0;
  private static final int IS_LINEAR = ROW;
  private static final int ACROSS = 2 * ROW;
  private static final int DOWN = 3 * ROW;

  /** What a sample uses at the start of both arrays of a wide kernel. */
  static final int SPARE_WORDS = 11 * ROW;

  /** The channels from {@code first} on that are blended from one word of each texel. */
  private final class Part {
    /** The word of a texel, or the channel if it is sRGB. */
    final int word;

    final boolean srgb;
    final Routines.Call only;
    final Routines.Call before;
    final Routines.Call after;

    /** Takes the bit of each channel that is wanted, counted from {@code first}. */
    Part(int first, int perWord, int wanted, boolean srgb) {
      this.srgb = srgb;
      word = first / perWord;
      int[] out = IntStream.range(0, 4).map(i -> results[Math.min(first + i, 3)]).toArray();
      int[] in = join(new int[] {ACROSS, DOWN, SHARE, IS_LINEAR}, out, four(TEXELS));
      BiFunction<Integer, Integer, Routines.Call> blend =
          (second, last) ->
              new Routines.Call(
                  new Routines.Key(
                      BlendShader.class, List.of(perWord, filter, second, last), wanted),
                  in,
                  out);
      only = blend.apply(0, 1);
      before = blend.apply(0, 0);
      after = blend.apply(1, 1);
    }
  }

  private final TextureFormat format;
  private final int filter;
  private final boolean blendsLevels;
  private final int[] results;
  private final int wanted;

  private final Routines.@Nullable Call levels;
  private final Routines.Call footprint;
  private final Routines.Call nextFootprint;
  private final Part[] parts;

  /**
   * Takes the rows of three coordinates and then the levels, those of the four channels, and a bit
   * for each channel that is read.
   */
  RowSampler(BoundTexture bound, SampleMode mode, int[] arguments, int[] results, int wanted) {
    this.results = results;
    this.wanted = wanted;

    TextureShape shape = bound.shape();
    boolean fetches = mode == SampleMode.FETCH;
    Sampler sampler = fetches ? Sampler.NEAREST : bound.sampler();
    boolean mipmapped = shape.levels() > 1;
    format = shape.format();
    filter = fetches ? FootprintShader.FETCH : filterOf(sampler);
    blendsLevels = mipmapped && !fetches && sampler.mipmapFilter() == Filter.LINEAR;
    levels =
        fetches || !(mipmapped || filter == FootprintShader.EITHER)
            ? null
            : new Routines.Call(
                new Routines.Key(
                    LevelShader.class,
                    List.of(
                        bit(mode == SampleMode.GRADIENT),
                        bit(blendsLevels),
                        bit(sampler.minFilter() == Filter.LINEAR)),
                    (blendsLevels ? 0b111_0001 : 0b1_0000)
                        | bit(filter == FootprintShader.EITHER) << 1),
                Arrays.copyOfRange(arguments, 3, arguments.length),
                new int[] {SHARE, IS_LINEAR, 0, 0, LEVEL, NEXT_LEVEL, HAS_SHARE});
    Routines.Key key =
        new Routines.Key(
            FootprintShader.class,
            List.of(
                filter,
                format.bytes() / Integer.BYTES,
                bit(shape.layers() > 1),
                bit(mipmapped),
                fetches ? 0 : FootprintShader.addressing(sampler.addressU(), shape.width()),
                fetches ? 0 : FootprintShader.addressing(sampler.addressV(), shape.height())),
            corners() == 1 ? 0b1_0000 : 0b1111_0011);
    IntFunction<Routines.Call> atLevel =
        level -> {
          // The coordinates are rows of one array or the other.
          int[] at = Arrays.copyOf(arguments, 3);
          return new Routines.Call(
              key,
              join(at, new int[] {IS_LINEAR, 0, 0, 0, 0}, at, new int[] {level}),
              join(new int[] {ACROSS, DOWN, 0, 0}, four(ADDRESSES)));
        };
    footprint = atLevel.apply(fetches ? arguments[3] : LEVEL);
    nextFootprint = atLevel.apply(NEXT_LEVEL);
    parts = parts();
  }

  private static int filterOf(Sampler sampler) {
    if (sampler.magFilter() != sampler.minFilter()) {
      return FootprintShader.EITHER;
    }
    return sampler.minFilter() == Filter.LINEAR ? FootprintShader.LINEAR : FootprintShader.NEAREST;
  }

  private static int bit(boolean value) {
    return value ? 1 : 0;
  }

  private int corners() {
    return filter == FootprintShader.LINEAR || filter == FootprintShader.EITHER ? 4 : 1;
  }

  private int channels() {
    return format == TextureFormat.R8 || format == TextureFormat.R32F ? 1 : 4;
  }

  private static int[] four(int first) {
    return IntStream.range(0, 4).map(i -> first + i * ROW).toArray();
  }

  private static int[] join(int[]... rows) {
    return Arrays.stream(rows).flatMapToInt(Arrays::stream).toArray();
  }

  private Part[] parts() {
    int read = wanted & ((1 << channels()) - 1);
    List<Part> found = new ArrayList<>();
    // The colours of sRGB texels are loaded as floats; their alpha is a byte like any other.
    boolean srgb = format == TextureFormat.RGBA8_SRGB;
    int perWord = srgb ? 1 : format == TextureFormat.R8 ? 4 : Channels.perWord(format);
    for (int first = 0; first < 4; first += perWord) {
      int bits = read >> first & ((1 << perWord) - 1);
      if (bits != 0) {
        found.add(
            srgb && first == 3
                ? new Part(0, 4, 1 << 3, false)
                : new Part(first, perWord, bits, srgb));
      }
    }
    return found.toArray(Part[]::new);
  }

  /** Sets the results, but for the lanes that {@link WideKernel#nextLeftOver} then gives. */
  void run(WideKernel caller, int[] data) {
    if (levels != null) {
      levels.run(caller, data);
    }
    boolean two = blendsLevels && !caller.isZero(HAS_SHARE);
    footprint.run(caller, data);
    for (Part part : parts) {
      load(part, caller, data);
      (two ? part.before : part.only).run(caller, null);
    }
    if (two) {
      nextFootprint.run(caller, data);
      for (Part part : parts) {
        load(part, caller, data);
        part.after.run(caller, null);
      }
    }
    for (int channel = channels(); channel < 4; channel++) {
      if ((wanted >> channel & 1) != 0) {
        caller.fill(results[channel], channel == 3 ? 1 : 0);
      }
    }
  }

  private void load(Part part, WideKernel caller, int[] data) {
    for (int corner = 0; corner < corners(); corner++) {
      int addresses = ADDRESSES + corner * ROW;
      int out = TEXELS + corner * ROW;
      if (format == TextureFormat.R8) {
        TexelRows.bytes(data, caller.scratch, addresses, out, caller.count);
      } else if (part.srgb) {
        TexelRows.srgb(data, part.word, caller.scratch, addresses, out, caller.count);
      } else {
        TexelRows.words(data, part.word, caller.scratch, addresses, out, caller.count);
      }
    }
  }
}
