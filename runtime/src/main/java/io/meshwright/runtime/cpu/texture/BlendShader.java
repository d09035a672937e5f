package io.meshwright.runtime.cpu.texture;

import static io.meshwright.runtime.cpu.texture.Channels.unorm;

import io.meshwright.dsl.FragmentInvocation;
import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.Specialized;
import io.meshwright.dsl.math.IVec4;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.runtime.cpu.math.Arguments;

/**
 * The last routine of a sample: it blends the channels that one word of four texels holds, as
 * {@link Texels} does, or discards the lane to leave it to that. It takes the shares of the right
 * column, of the bottom row and of this level, and whether the filter is linear; what the level
 * before gave; and the four words.
 *
 * @param perWord 4 for bytes, 2 for halves, or 1 for a float
 * @param filter one of {@link FootprintShader}'s
 * @param second whether there is a level before
 * @param last whether there is none after
 */
@FragmentShader
@SuppressWarnings("ShortCircuitBoolean") // a wide kernel is faster without branches
public record BlendShader(
    @Specialized int perWord,
    @Specialized int filter,
    @Specialized boolean second,
    @Specialized boolean last) {
  Vec4 main(FragmentInvocation self, Arguments in) {
    IVec4 words = in.ints();
    Vec4 shares = in.first();
    Vec4 nearest = decode(words.x());
    Vec4 blended =
        mix(
            mix(nearest, decode(words.y()), shares.x()),
            mix(decode(words.z()), decode(words.w()), shares.x()),
            shares.y());
    boolean linear =
        filter == FootprintShader.EITHER ? shares.w() != 0 : filter == FootprintShader.LINEAR;
    Vec4 value = linear ? blended : nearest;
    Vec4 both = mix(in.second(), value, shares.z());
    // A level with no share must not bring in a NaN, or take the sign from a zero.
    Vec4 c = !second ? value : perWord < 4 & shares.z() == 0 ? in.second() : both;
    if (perWord < 4 & !(Math.abs(perWord == 1 ? c.x() : c.x() + c.y()) <= Float.MAX_VALUE)) {
      self.discard();
    }
    return perWord == 4 & last
        ? new Vec4(unorm(c.x()), unorm(c.y()), unorm(c.z()), unorm(c.w()))
        : c;
  }

  /** As {@link Channels#unscaled}. */
  private Vec4 decode(int word) {
    return switch (perWord) {
      case 4 -> new Vec4(word & 255, word >> 8 & 255, word >> 16 & 255, word >>> 24);
      case 2 -> new Vec4(Channels.half(word), Channels.half(word >>> 16), 0, 0);
      default -> new Vec4(Float.intBitsToFloat(word), 0, 0, 0);
    };
  }

  private static Vec4 mix(Vec4 from, Vec4 to, float share) {
    return from.add(to.sub(from).mul(share));
  }
}
