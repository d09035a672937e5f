package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.meshwright.dsl.math.Vec4;
import io.meshwright.runtime.TextureData;
import io.meshwright.runtime.TextureFormat;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Makes small textures, and compares what is sampled from them. */
final class Texels {
  /** For an 8-bit texel that is only converted. */
  static final double CONVERTED = 0.5 / 255;

  /** A GPU may blend 8-bit texels in 8 bits, and so lose a step along each axis. */
  static final double FILTERED = 2.0 / 255;

  private Texels() {}

  /** Returns an RGBA8 texture of one colour. */
  static TextureData plain(int width, int height, int argb) {
    int[] pixels = new int[width * height];
    Arrays.fill(pixels, argb);
    return TextureData.ofArgb(TextureFormat.RGBA8, width, height, pixels);
  }

  /** Returns a square RGBA8 texture with one colour for each level. */
  static TextureData levels(int side, int... argb) {
    List<ByteBuffer> levels =
        IntStream.range(0, argb.length)
            .mapToObj(i -> plain(side >> i, side >> i, argb[i]).texels(0))
            .toList();
    return TextureData.ofLevels(TextureFormat.RGBA8, side, side, levels);
  }

  static Vec4 color(int argb) {
    return new Vec4(
        ((argb >> 16) & 255) / 255f,
        ((argb >> 8) & 255) / 255f,
        (argb & 255) / 255f,
        (argb >>> 24) / 255f);
  }

  static void assertClose(String what, List<Vec4> actual, List<Vec4> expected, double tolerance) {
    assertThat(actual).hasSameSizeAs(expected);
    for (int i = 0; i < expected.size(); i++) {
      assertThat(channels(actual.get(i)))
          .as("%s, sample %d", what, i)
          .containsExactly(channels(expected.get(i)), within(tolerance));
    }
  }

  private static double[] channels(Vec4 v) {
    return new double[] {v.x(), v.y(), v.z(), v.w()};
  }
}
