package io.meshwright.runtime.cpu.texture;

import static java.lang.Float.intBitsToFloat;

import io.meshwright.dsl.FragmentInvocation;
import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.Specialized;
import io.meshwright.dsl.math.IVec4;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.runtime.AddressMode;
import io.meshwright.runtime.cpu.math.Arguments;
import io.meshwright.runtime.cpu.math.Functions;
import io.meshwright.runtime.cpu.math.Results;

/**
 * The second routine of a sample: it finds the texels of one level of a flat or array texture, as
 * {@link Filtering} does, or discards the lane to leave it to that. It takes u, v, the layer and
 * whether the filter is linear; and as ints the coordinates of a fetch and the level. It gives the
 * shares of the right column and the bottom row, and the addresses of four texels, row by row.
 *
 * @param words those of a {@link CpuTexture}
 * @param filter one of the constants here
 * @param texelWords 0 if a texel is a byte; addresses are then in bytes
 * @param addressU what {@link #addressing} gives
 */
@FragmentShader
@SuppressWarnings("ShortCircuitBoolean") // a wide kernel is faster without branches
public record FootprintShader(
    IntStorage words,
    @Specialized int filter,
    @Specialized int texelWords,
    @Specialized boolean layered,
    @Specialized boolean mipmapped,
    @Specialized int addressU,
    @Specialized int addressV) {
  // The filters. An enum cannot be specialized.
  public static final int NEAREST = 0;
  public static final int LINEAR = 1;
  public static final int EITHER = 2;
  public static final int FETCH = 3;

  private static final int REPEAT = 0;
  private static final int MIRROR = 1;
  private static final int EDGE = 2;
  private static final int BORDER = 3;
  private static final int REPEAT_POWER_OF_TWO = 4;

  /** Returns the number for an address mode along a side of that many texels. */
  public static int addressing(AddressMode mode, int size) {
    return switch (mode) {
      case REPEAT -> Integer.bitCount(size) == 1 ? REPEAT_POWER_OF_TWO : REPEAT;
      case MIRRORED_REPEAT -> MIRROR;
      case CLAMP_TO_EDGE -> EDGE;
      case CLAMP_TO_BORDER -> BORDER;
    };
  }

  Results main(FragmentInvocation self, Arguments in) {
    Vec4 at = in.first();
    IVec4 ints = in.ints();
    int layers = words.get(CpuTexture.LAYERS);
    int asked = filter == FETCH ? index(ints.w(), words.get(CpuTexture.LEVELS)) : ints.w();
    int level = mipmapped ? asked : 0;
    int width = Math.max(words.get(CpuTexture.WIDTH) >> level, 1);
    int height = Math.max(words.get(CpuTexture.HEIGHT) >> level, 1);
    int layer =
        filter == FETCH
            ? index(ints.z(), layers)
            : Functions.roundToInt(within(at.z(), layers - 1));
    int start =
        CpuTexture.start(words.get(CpuTexture.AREA), words.get(CpuTexture.MARGIN), level)
                * (texelWords == 0 ? Integer.BYTES : 1)
            + (layered ? layer * height * width * Math.max(texelWords, 1) : 0);
    if (filter == FETCH) {
      float texel = address(start, width, index(ints.x(), width), index(ints.y(), height));
      return new Results(new Vec4(0, 0, 0, 0), new Vec4(texel, 0, 0, 0));
    }
    boolean linear = filter == EITHER ? at.w() != 0 : filter == LINEAR;
    float s = at.x() * width;
    float t = at.y() * height;
    if (!(Math.abs(s) + Math.abs(t) < Filtering.NEAR)) {
      self.discard();
    }
    float u = linear ? s - 0.5f : s;
    float v = linear ? t - 0.5f : t;
    int i = fold(floor(u), width, addressU);
    int j = fold(floor(v), height, addressV);
    int left = wrap(i, width, addressU);
    int right = wrap(next(i, width, addressU), width, addressU);
    int top = wrap(j, height, addressV);
    int bottom = wrap(next(j, height, addressV), height, addressV);
    return new Results(
        new Vec4(u - floor(u), v - floor(v), 0, 0),
        new Vec4(
            address(start, width, left, top),
            address(start, width, right, top),
            address(start, width, left, bottom),
            address(start, width, right, bottom)));
  }

  private float address(int start, int width, int x, int y) {
    int each = Math.max(texelWords, 1);
    int inside = start + y * width * each + x * each;
    return intBitsToFloat(
        (addressU == BORDER | addressV == BORDER) & (x | y) < 0 ? CpuTexture.ZEROS : inside);
  }

  private static int index(int asked, int count) {
    return Math.max(Math.min(asked, count - 1), 0);
  }

  /** Returns a whole number as an int, within the first period if that takes a division. */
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
      case REPEAT_POWER_OF_TWO -> folded & (size - 1);
      case MIRROR -> Math.min(folded, 2 * size - 1 - folded);
      case EDGE -> Math.max(Math.min(folded, size - 1), 0);
      default -> folded < size ? folded : -1;
    };
  }

  static float floor(float x) {
    float nearest = Functions.round(x);
    return nearest > x ? nearest - 1 : nearest;
  }

  static float within(float x, float high) {
    return x > high ? high : x > 0 ? x : 0;
  }
}
