package io.meshwright.runtime.cpu.texture;

import static io.meshwright.runtime.cpu.texture.Channels.unorm;
import static java.lang.Float.floatToRawIntBits;
import static java.lang.Float.intBitsToFloat;

import io.meshwright.compiler.ir.SampleMode;
import io.meshwright.dsl.FloatStorage;
import io.meshwright.dsl.FragmentInvocation;
import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.Specialized;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.runtime.AddressMode;
import io.meshwright.runtime.Filter;
import io.meshwright.runtime.Sampler;
import io.meshwright.runtime.cpu.math.Arguments;
import io.meshwright.runtime.cpu.math.Functions;
import io.meshwright.runtime.driver.BoundTexture;
import io.meshwright.runtime.driver.TextureShape;
import java.util.List;
import java.util.stream.IntStream;

/**
 * {@link Sampling} of a flat or array texture, as a routine for wide kernels. It gives the same
 * bits, or discards the lane to leave it to {@code Sampling}.
 *
 * <p>It takes u, v and the layer, and then the level or the four gradients.
 *
 * @param words those of a {@link CpuTexture}
 * @param srgb the linear value of each byte
 * @param mode one of the constants here, as are the format and the addressing
 */
@FragmentShader
@SuppressWarnings("ShortCircuitBoolean") // a wide kernel is faster without branches
public record SamplingShader(
    IntStorage words,
    FloatStorage srgb,
    @Specialized int mode,
    @Specialized int format,
    @Specialized boolean layered,
    @Specialized boolean mipmapped,
    @Specialized boolean magnifiesLinearly,
    @Specialized boolean minifiesLinearly,
    @Specialized boolean blendsLevels,
    @Specialized int addressU,
    @Specialized int addressV) {

  // An enum cannot be specialized.
  private static final int LOD = 0;
  private static final int GRADIENT = 1;
  private static final int FETCH = 2;

  private static final int R8 = 0;
  private static final int RGBA8 = 1;
  private static final int RGBA8_SRGB = 2;
  private static final int RGBA16F = 3;
  private static final int R32F = 4;
  private static final int RGBA32F = 5;

  private static final int REPEAT = 0;
  private static final int MIRROR = 1;
  private static final int EDGE = 2;
  private static final int BORDER = 3;

  /** Returns the values of the specialized components, in order. */
  public static List<Integer> specialization(BoundTexture bound, SampleMode sampleMode) {
    TextureShape shape = bound.shape();
    Sampler sampler = sampleMode == SampleMode.FETCH ? Sampler.NEAREST : bound.sampler();
    return List.of(
        sampleMode == SampleMode.FETCH ? FETCH : sampleMode == SampleMode.LOD ? LOD : GRADIENT,
        switch (shape.format()) {
          case R8 -> R8;
          case RGBA8 -> RGBA8;
          case RGBA8_SRGB -> RGBA8_SRGB;
          case RGBA16F -> RGBA16F;
          case R32F -> R32F;
          case RGBA32F -> RGBA32F;
        },
        shape.layers() > 1 ? 1 : 0,
        shape.levels() > 1 ? 1 : 0,
        sampler.magFilter() == Filter.LINEAR ? 1 : 0,
        sampler.minFilter() == Filter.LINEAR ? 1 : 0,
        sampler.mipmapFilter() == Filter.LINEAR && shape.levels() > 1 ? 1 : 0,
        number(sampler.addressU()),
        number(sampler.addressV()));
  }

  private static int number(AddressMode addressing) {
    return switch (addressing) {
      case REPEAT -> REPEAT;
      case MIRRORED_REPEAT -> MIRROR;
      case CLAMP_TO_EDGE -> EDGE;
      case CLAMP_TO_BORDER -> BORDER;
    };
  }

  /** Returns the contents of {@code srgb}. */
  public static int[] srgbWords() {
    return IntStream.range(0, 256)
        .map(encoded -> floatToRawIntBits(Channels.linear(encoded / 255.0)))
        .toArray();
  }

  Vec4 main(FragmentInvocation self, Arguments in) {
    Vec4 at = in.first();
    if (mode == FETCH) {
      return complete(fetch(at));
    }
    float width = words.get(CpuTexture.WIDTH);
    float height = words.get(CpuTexture.HEIGHT);
    Vec4 more = in.second();
    float lod =
        mode == LOD
            ? at.w()
            : Sampling.detail(
                at.w() * width, more.x() * height, more.y() * width, more.z() * height);
    boolean linear =
        magnifiesLinearly == minifiesLinearly ? minifiesLinearly : (lod > 0) == minifiesLinearly;
    int layer =
        layered ? Functions.roundToInt(within(at.z(), words.get(CpuTexture.LAYERS) - 1)) : 0;
    float depth = mipmapped ? within(lod, words.get(CpuTexture.LEVELS) - 1) : 0;
    float whole = floor(depth);
    float share = depth - whole;
    int first = Functions.roundToInt(whole) + (!blendsLevels & share > 0.5f ? 1 : 0);

    Vec4 color = new Vec4(0, 0, 0, 0);
    for (int level = first; ; level++) {
      Vec4 value = linear ? four(level, layer, at.x(), at.y()) : one(level, layer, at.x(), at.y());
      Vec4 mixed = mix(color, value, share);
      color = blendsLevels & level > first ? mixed : value;
      if (!blendsLevels || (level > first | share == 0)) {
        break;
      }
    }
    boolean near =
        Math.abs(at.x() * width) < Filtering.NEAR & Math.abs(at.y() * height) < Filtering.NEAR;
    boolean finite =
        format <= RGBA8_SRGB
            || Math.abs(color.x() + color.y() + color.z() + color.w()) <= Float.MAX_VALUE;
    if (!(near & finite)) {
      self.discard();
    }
    return complete(color);
  }

  private Vec4 fetch(Vec4 at) {
    int level = mipmapped ? index(at.w(), words.get(CpuTexture.LEVELS)) : 0;
    int layer = layered ? index(at.z(), words.get(CpuTexture.LAYERS)) : 0;
    return decode(texel(level, layer, index(at.x(), width(level)), index(at.y(), height(level))));
  }

  private static int index(float bits, int count) {
    return Math.max(Math.min(floatToRawIntBits(bits), count - 1), 0);
  }

  private Vec4 one(int level, int layer, float s, float t) {
    int width = width(level);
    int height = height(level);
    return decode(
        texel(
            level,
            layer,
            wrap(fold(floor(s * width), width, addressU), width, addressU),
            wrap(fold(floor(t * height), height, addressV), height, addressV)));
  }

  private Vec4 four(int level, int layer, float s, float t) {
    int width = width(level);
    int height = height(level);
    float u = s * width - 0.5f;
    float v = t * height - 0.5f;
    int i = fold(floor(u), width, addressU);
    int j = fold(floor(v), height, addressV);
    int left = wrap(i, width, addressU);
    int right = wrap(next(i, width, addressU), width, addressU);
    int top = wrap(j, height, addressV);
    int bottom = wrap(next(j, height, addressV), height, addressV);
    float across = u - floor(u);
    // Loads that stand together share a step.
    Texel topLeft = texel(level, layer, left, top);
    Texel topRight = texel(level, layer, right, top);
    Texel bottomLeft = texel(level, layer, left, bottom);
    Texel bottomRight = texel(level, layer, right, bottom);
    return mix(
        mix(decode(topLeft), decode(topRight), across),
        mix(decode(bottomLeft), decode(bottomRight), across),
        v - floor(v));
  }

  /** Returns a whole number as an int, within the first period if the texture repeats. */
  private static int fold(float i, int size, int addressing) {
    if (addressing >= EDGE) {
      return Functions.roundToInt(i);
    }
    float period = addressing == MIRROR ? 2 * size : size;
    float rest = i - period * Functions.round(i / period);
    return Functions.roundToInt(rest < 0 ? rest + period : rest);
  }

  private static int next(int folded, int size, int addressing) {
    return addressing < EDGE & folded + 1 == (addressing == MIRROR ? 2 * size : size)
        ? 0
        : folded + 1;
  }

  /** Returns the texel that stands for a folded number, or a negative one for the border. */
  private static int wrap(int folded, int size, int addressing) {
    return switch (addressing) {
      case REPEAT -> folded;
      case MIRROR -> Math.min(folded, 2 * size - 1 - folded);
      case EDGE -> Math.max(Math.min(folded, size - 1), 0);
      default -> folded < size ? folded : -1;
    };
  }

  /** The words from a texel on, of which its format needs the first few; a border has none. */
  private record Texel(int first, int second, int third, int fourth, int index, int kept) {}

  private Texel texel(int level, int layer, int x, int y) {
    int start = words.get(CpuTexture.STARTS + level);
    int index = (layer * height(level) + y) * width(level) + x;
    int kept = addressU == BORDER | addressV == BORDER ? ~((x | y) >> 31) : -1;
    int at =
        start
            + (format == R8
                ? index >> 2
                : format == RGBA16F ? 2 * index : format == RGBA32F ? 4 * index : index);
    return new Texel(
        words.get(at), words.get(at + 1), words.get(at + 2), words.get(at + 3), index, kept);
  }

  /** As {@link Channels#unscaled}. */
  private Vec4 decode(Texel texel) {
    int word = texel.first() & texel.kept();
    int second = texel.second() & texel.kept();
    return switch (format) {
      case R8 -> new Vec4(word >>> (texel.index() << 3) & 255, 0, 0, 0);
      case RGBA8 -> new Vec4(word & 255, word >> 8 & 255, word >> 16 & 255, word >>> 24);
      case RGBA8_SRGB ->
          new Vec4(
              srgb.get(word & 255),
              srgb.get(word >> 8 & 255),
              srgb.get(word >> 16 & 255),
              word >>> 24);
      case RGBA16F ->
          new Vec4(
              Channels.half(word),
              Channels.half(word >>> 16),
              Channels.half(second),
              Channels.half(second >>> 16));
      case R32F -> new Vec4(intBitsToFloat(word), 0, 0, 0);
      default ->
          new Vec4(
              intBitsToFloat(word),
              intBitsToFloat(second),
              intBitsToFloat(texel.third() & texel.kept()),
              intBitsToFloat(texel.fourth() & texel.kept()));
    };
  }

  /** As {@link Channels#complete}. */
  private Vec4 complete(Vec4 c) {
    return switch (format) {
      case R8 -> new Vec4(unorm(c.x()), 0, 0, 1);
      case RGBA8 -> new Vec4(unorm(c.x()), unorm(c.y()), unorm(c.z()), unorm(c.w()));
      case RGBA8_SRGB -> new Vec4(c.x(), c.y(), c.z(), unorm(c.w()));
      case R32F -> new Vec4(c.x(), 0, 0, 1);
      default -> c;
    };
  }

  private int width(int level) {
    return Math.max(words.get(CpuTexture.WIDTH) >> level, 1);
  }

  private int height(int level) {
    return Math.max(words.get(CpuTexture.HEIGHT) >> level, 1);
  }

  private static float floor(float x) {
    float nearest = Functions.round(x);
    return nearest > x ? nearest - 1 : nearest;
  }

  private static float within(float x, float high) {
    return x > high ? high : x > 0 ? x : 0;
  }

  private static Vec4 mix(Vec4 from, Vec4 to, float share) {
    return from.add(to.sub(from).mul(share));
  }
}
