package io.meshwright.runtime.cpu.texture;

import static java.lang.Float.intBitsToFloat;

import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.Specialized;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.runtime.cpu.math.Arguments;
import io.meshwright.runtime.cpu.math.Functions;
import io.meshwright.runtime.cpu.math.Results;

/**
 * The first routine of a sample: it picks the levels, as {@link Filtering} does. It takes the level
 * of detail or the four gradients. It gives the share of the next level, and 1 if the filter is
 * linear; and as ints the level, the next, and 1 if that has a share.
 *
 * @param words those of a {@link CpuTexture}
 */
@FragmentShader
@SuppressWarnings("ShortCircuitBoolean") // a wide kernel is faster without branches
public record LevelShader(
    IntStorage words,
    @Specialized boolean gradients,
    @Specialized boolean blendsLevels,
    @Specialized boolean minifiesLinearly) {
  Results main(Arguments in) {
    Vec4 given = in.first();
    float width = words.get(CpuTexture.WIDTH);
    float height = words.get(CpuTexture.HEIGHT);
    float lod =
        gradients
            ? Sampling.detail(
                given.x() * width, given.y() * height, given.z() * width, given.w() * height)
            : given.x();
    float depth = FootprintShader.within(lod, words.get(CpuTexture.LEVELS) - 1);
    float whole = FootprintShader.floor(depth);
    float share = depth - whole;
    int level = Functions.roundToInt(whole) + (!blendsLevels & share > 0.5f ? 1 : 0);
    return new Results(
        new Vec4(share, (lod > 0) == minifiesLinearly ? 1 : 0, 0, 0),
        new Vec4(
            intBitsToFloat(level),
            intBitsToFloat(level + 1),
            intBitsToFloat(share > 0 ? 1 : 0),
            0));
  }
}
