package io.meshwright.runtime.cpu.texture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import io.meshwright.compiler.reflection.TextureKind;
import io.meshwright.runtime.AddressMode;
import io.meshwright.runtime.Filter;
import io.meshwright.runtime.Sampler;
import io.meshwright.runtime.TextureFormat;
import io.meshwright.runtime.driver.BoundTexture;
import io.meshwright.runtime.driver.TextureShape;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Values worked out by hand from the formulas of Vulkan's specification. */
class SamplingTest {
  private static final float INF = Float.POSITIVE_INFINITY;

  private final float[] out = new float[4];

  private static BoundTexture floats(
      TextureKind kind, int width, int height, int layers, Sampler sampler, float[]... levels) {
    List<ByteBuffer> bytes = new ArrayList<>();
    for (float[] level : levels) {
      ByteBuffer buffer = ByteBuffer.allocate(4 * level.length).order(ByteOrder.LITTLE_ENDIAN);
      buffer.asFloatBuffer().put(level);
      bytes.add(buffer);
    }
    TextureShape shape =
        new TextureShape(kind, TextureFormat.R32F, width, height, layers, levels.length);
    return new BoundTexture(CpuTexture.of(shape, bytes), shape, sampler);
  }

  private static BoundTexture row(Sampler sampler, float... texels) {
    return floats(TextureKind.FLAT, texels.length, 1, 1, sampler, texels);
  }

  /** Returns a texture in which each texel holds its level. */
  private static BoundTexture pyramid(TextureKind kind, int width, int height, Sampler sampler) {
    int layers = kind == TextureKind.CUBE ? 6 : 1;
    float[][] levels = new float[Integer.numberOfTrailingZeros(width) + 1][];
    for (int i = 0; i < levels.length; i++) {
      levels[i] = new float[(width >> i) * Math.max(1, height >> i) * layers];
      Arrays.fill(levels[i], (float) i);
    }
    return floats(kind, width, height, layers, sampler, levels);
  }

  /** Returns a cube in which each texel holds its index. */
  private static BoundTexture cube(int size, Sampler sampler) {
    float[] texels = new float[6 * size * size];
    for (int i = 0; i < texels.length; i++) {
      texels[i] = (float) i;
    }
    return floats(TextureKind.CUBE, size, size, 6, sampler, texels);
  }

  private static BoundTexture encoded(
      TextureFormat format, int width, String hex, Sampler sampler) {
    TextureShape shape = new TextureShape(TextureKind.FLAT, format, width, 1, 1, 1);
    ByteBuffer bytes = ByteBuffer.wrap(HexFormat.of().parseHex("aa" + hex)).position(1);
    return new BoundTexture(CpuTexture.of(shape, List.of(bytes)), shape, sampler);
  }

  private float red(BoundTexture texture, float u, float v, float lod) {
    Sampling.lod(texture, u, v, 0, lod, out);
    return out[0];
  }

  private float toward(BoundTexture cube, float x, float y, float z) {
    Sampling.cubeLod(cube, x, y, z, 0, out);
    return out[0];
  }

  @ParameterizedTest
  @CsvSource({
    "R8, 33, 0.2, 0, 0, 1",
    "RGBA8, 0033ff66, 0, 0.2, 1, 0.4",
    "RGBA8_SRGB, 0a80ff33, 0.00303527, 0.2158605, 1, 0.2",
    "RGBA16F, 00c00100ff7b007c, -2, 0x1p-24, 65504, Infinity",
    "R32F, 0000c0bf, -1.5, 0, 0, 1",
    "RGBA32F, 0000803f000000400000404000008040, 1, 2, 3, 4"
  })
  void decodesEveryFormat(TextureFormat format, String hex, float r, float g, float b, float a) {
    BoundTexture texture = encoded(format, 1, hex, Sampler.LINEAR);
    Sampling.fetch(texture, 0, 0, 0, 0, out);
    assertThat(out).containsExactly(r, g, b, a);
    Arrays.fill(out, Float.NaN);
    Sampling.lod(texture, 0.37f, 0.81f, 0, 0, out);
    assertThat(out).containsExactly(r, g, b, a);
  }

  @Test
  void singleBytesNeedNotFillAWord() {
    BoundTexture texture = encoded(TextureFormat.R8, 6, "00336699ccff", Sampler.NEAREST);
    for (int x = 0; x < 6; x++) {
      Sampling.fetch(texture, x, 0, 0, 0, out);
      assertThat(out[0]).isEqualTo(x / 5f);
    }
  }

  @Test
  void srgbIsMadeLinearBeforeFiltering() {
    assertThat(
            red(
                encoded(TextureFormat.RGBA8_SRGB, 2, "00000000ffffffff", Sampler.LINEAR),
                0.5f,
                0.5f,
                0))
        .isEqualTo(0.5f);
  }

  @ParameterizedTest
  @CsvSource({
    "REPEAT, 3123123123",
    "MIRRORED_REPEAT, 3321123321",
    "CLAMP_TO_EDGE, 1111123333",
    "CLAMP_TO_BORDER, 0000123000"
  })
  void wrapsEachAxisByItsOwnMode(AddressMode mode, String fromMinusFour) {
    BoundTexture across = row(Sampler.NEAREST.withAddress(mode, AddressMode.REPEAT), 1, 2, 3);
    BoundTexture down =
        floats(
            TextureKind.FLAT,
            1,
            3,
            1,
            Sampler.NEAREST.withAddress(AddressMode.REPEAT, mode),
            new float[] {1, 2, 3});
    for (int i = 0; i < fromMinusFour.length(); i++) {
      float expected = (float) (fromMinusFour.charAt(i) - '0');
      assertThat(red(across, (i - 3.5f) / 3, 7.5f, 0)).isEqualTo(expected);
      assertThat(red(down, 7.5f, (i - 3.5f) / 3, 0)).isEqualTo(expected);
    }
  }

  @Test
  void borderHasTheAlphaOfTheFormat() {
    Sampler border = Sampler.LINEAR.withAddress(AddressMode.CLAMP_TO_BORDER);
    Sampling.lod(encoded(TextureFormat.RGBA8, 1, "ffffffff", border), 0, 0, 0, 0, out);
    assertThat(out).containsOnly(0.25f);
    Sampling.lod(encoded(TextureFormat.R8, 1, "ff", border), 0, 0, 0, 0, out);
    assertThat(out).containsExactly(0.25f, 0, 0, 1);
  }

  @Test
  void blendsFourTexels() {
    BoundTexture texture =
        floats(TextureKind.FLAT, 2, 2, 1, Sampler.LINEAR, new float[] {16, 32, 64, 128});
    // The weights are 3/16, 1/16, 9/16 and 3/16.
    assertThat(red(texture, 0.375f, 0.625f, 0)).isEqualTo(3 + 2 + 36 + 24f);
    assertThat(red(texture, 0, 0.25f, 0)).isEqualTo(24);
  }

  @Test
  void extremeTexelsSpoilOnlyWhatTheyTouch() {
    assertThat(red(row(Sampler.LINEAR, 5, INF), 0.25f, 0.5f, 0)).isEqualTo(5);
    assertThat(red(row(Sampler.LINEAR, 5, Float.NaN), 0.25f, 0.5f, 0)).isEqualTo(5);
    assertThat(red(row(Sampler.LINEAR, INF, 5), 0.5f, 0.5f, 0)).isEqualTo(INF);
    assertThat(red(row(Sampler.LINEAR, -3e38f, 3e38f), 0.5f, 0.5f, 0)).isZero();
  }

  @ParameterizedTest
  @CsvSource({"-1, 0, 0", "0.5, 0, 0.5", "0.75, 1, 0.75", "1.5, 1, 1.5", "2, 2, 2", "9, 3, 3"})
  void picksLevels(float lod, float nearest, float linear) {
    assertThat(red(pyramid(TextureKind.FLAT, 8, 2, Sampler.NEAREST), 0.3f, 0.3f, lod))
        .isEqualTo(nearest);
    assertThat(red(pyramid(TextureKind.FLAT, 8, 2, Sampler.LINEAR), 0.3f, 0.3f, lod))
        .isEqualTo(linear);
  }

  @Test
  void minifiesOnlyAboveZeroEvenWithOneLevel() {
    BoundTexture texture = row(Sampler.NEAREST.withFilters(Filter.LINEAR, Filter.NEAREST), 0, 8);
    assertThat(red(texture, 0.375f, 0.5f, 0)).isEqualTo(2);
    assertThat(red(texture, 0.375f, 0.5f, 0.01f)).isZero();
    Sampling.grad(texture, 0.375f, 0.5f, 0, 0.5f, 0, 0, 1, out);
    assertThat(out[0]).isEqualTo(2);
    Sampling.grad(texture, 0.375f, 0.5f, 0, 0.51f, 0, 0, 1, out);
    assertThat(out[0]).isZero();
  }

  @Test
  void levelFollowsTheLongerStepInTexels() {
    BoundTexture texture = pyramid(TextureKind.FLAT, 64, 16, Sampler.LINEAR);
    Sampling.grad(texture, 0, 0, 0, 3 / 64f, -4 / 16f, 1 / 64f, 0, out);
    assertThat(out[0]).as("log2(5)").isCloseTo(2.321928f, within(1e-6f));
    Sampling.grad(texture, 0, 0, 0, 3 / 64f, -4 / 16f, 0, 8 / 16f, out);
    assertThat(out[0]).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource({"-3, 0", "0.5, 0", "0.6, 1", "1.5, 2", "2.5, 2", "3e9, 3", "NaN, 0"})
  void layerRoundsToEvenAndClamps(float layer, float expected) {
    Sampling.lod(
        floats(TextureKind.ARRAY, 1, 1, 4, Sampler.LINEAR, new float[] {0, 1, 2, 3}),
        0,
        0,
        layer,
        0,
        out);
    assertThat(out[0]).isEqualTo(expected);
  }

  @Test
  void fetchAndSizesClamp() {
    BoundTexture texture =
        floats(
            TextureKind.ARRAY,
            5,
            1,
            2,
            Sampler.LINEAR,
            new float[] {0, 1, 2, 3, 4, 5, 6, 7, 8, 9},
            new float[] {10, 11, 12, 13});
    Sampling.fetch(texture, 3, -1, 1, Integer.MIN_VALUE, out);
    assertThat(out[0]).isEqualTo(8);
    Sampling.fetch(texture, Integer.MAX_VALUE, 9, -1, 32, out);
    assertThat(out[0]).isEqualTo(11);
    assertThat(
            new int[] {
              Sampling.width(texture, -1),
              Sampling.width(texture, 32),
              Sampling.height(texture, 1),
              Sampling.layers(texture),
              Sampling.levels(texture)
            })
        .containsExactly(5, 2, 1, 2, 2);
  }

  /** Each direction but the ties points at the top right texel of a face. */
  @ParameterizedTest
  @CsvSource({
    "2, 1, -1, 1",
    "-2, 1, 1, 5",
    "1, 2, -1, 9",
    "1, -2, 1, 13",
    "1, 1, 2, 17",
    "-1, 1, -2, 21",
    "1, 1, 1, 17",
    "1, 1, -0.5, 9"
  })
  void picksTheFaceAndIgnoresAddressModes(float x, float y, float z, float expected) {
    assertThat(toward(cube(2, Sampler.NEAREST), x, y, z)).isEqualTo(expected);
    assertThat(toward(cube(2, Sampler.NEAREST), x * 1e38f, y * 1e38f, z * 1e38f))
        .isEqualTo(expected);
  }

  @Test
  void edgesBlendTwoFacesAndCornersThree() {
    BoundTexture cube = cube(2, Sampler.LINEAR.withAddress(AddressMode.CLAMP_TO_BORDER));
    assertThat(toward(cube, 1, 0.5f, 1)).isEqualTo((17 + 0) / 2f);
    assertThat(toward(cube, 1, 1, 1)).isCloseTo((17 + 0 + 11) / 3f, within(1e-5f));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void everyEdgeLooksTheSameFromBothSides(int size) {
    BoundTexture cube = cube(size, Sampler.LINEAR);
    for (int edge = 0; edge < 12; edge++) {
      int free = edge / 4;
      for (int step = -10; step <= 10; step++) {
        float[] sides = new float[2];
        for (int side = 0; side < 2; side++) {
          float[] d = new float[3];
          d[free] = step / 10f;
          d[(free + 1) % 3] = ((edge & 1) == 0 ? 1 : -1) * (1 + side * 1e-6f);
          d[(free + 2) % 3] = ((edge & 2) == 0 ? 1 : -1) * (1 + (1 - side) * 1e-6f);
          sides[side] = toward(cube, d[0], d[1], d[2]);
        }
        assertThat(sides[0]).as("edge %d, step %d", edge, step).isCloseTo(sides[1], within(1e-3f));
      }
    }
  }

  @Test
  void cubeGradientsAreProjectedOntoTheFace() {
    BoundTexture cube = pyramid(TextureKind.CUBE, 32, 32, Sampler.LINEAR);
    // On -x, s = z / -2x + 1/2: a step of 1 in z is 1/4 of the face, and one in x is 1/8.
    Sampling.cubeGrad(cube, -2, 0, 1, 0, 0, 1, 0, 0, 0, out);
    assertThat(out[0]).isEqualTo(3);
    Sampling.cubeGrad(cube, -2, 0, 1, 0, 0, 0, 1, 0, 0, out);
    assertThat(out[0]).isEqualTo(2);
    Sampling.cubeGrad(cube, -2, 0, 1, -2, 0, 1, 0, 0, 0, out);
    assertThat(out[0]).as("along the direction").isZero();
  }

  @Test
  void attachmentsReadAsTheyAreNow() {
    int[] pixel = {0x66ff0033};
    TextureShape shape = new TextureShape(TextureKind.ARRAY, TextureFormat.RGBA8, 4, 4, 4, 1);
    TexelSource source = (x, y, layer, word) -> x == 1 && y == 2 && layer == 3 ? pixel[0] : 0;
    Sampling.fetch(
        new BoundTexture(CpuTexture.over(shape, source), shape, Sampler.NEAREST), 1, 2, 3, 0, out);
    assertThat(out).containsExactly(0.2f, 0, 1, 0.4f);
    TextureShape depth = new TextureShape(TextureKind.ARRAY, TextureFormat.R32F, 4, 4, 4, 1);
    BoundTexture bound = new BoundTexture(CpuTexture.over(depth, source), depth, Sampler.NEAREST);
    pixel[0] = Float.floatToRawIntBits(0.3f);
    Sampling.fetch(bound, 1, 2, 3, 0, out);
    assertThat(out).containsExactly(0.3f, 0, 0, 1);
  }

  @ParameterizedTest
  @EnumSource
  void anyNumbersGiveATexelAndAllocateNothing(AddressMode mode) {
    float[] odd = {Float.NaN, INF, -INF, 3e38f, -3e9f, 0x1p31f, -0f, Float.MIN_VALUE, -1e-30f, 1};
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    for (Sampler base : List.of(Sampler.LINEAR, Sampler.NEAREST)) {
      BoundTexture flat = pyramid(TextureKind.FLAT, 8, 2, base.withAddress(mode));
      BoundTexture cube = pyramid(TextureKind.CUBE, 8, 8, base.withAddress(mode));
      long allocated = 0;
      int outside = 0;
      for (int round = 0; round < 2; round++) {
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < 10_000; i++) {
          float a = odd[i % 10];
          float b = odd[i / 10 % 10];
          float c = odd[i / 100 % 10];
          float d = odd[i / 1000];
          Sampling.lod(flat, a, b, c, d, out);
          outside += strays();
          Sampling.grad(flat, a, b, 0, c, d, d, c, out);
          outside += strays();
          Sampling.cubeLod(cube, a, b, c, d, out);
          outside += strays();
          Sampling.cubeGrad(cube, a, b, c, d, 0, 1, 0, d, d, out);
          outside += strays();
        }
        allocated = threads.getCurrentThreadAllocatedBytes() - before;
      }
      assertThat(outside).isZero();
      assertThat(allocated).as("bytes for 40,000 samples").isLessThan(10_000);
    }
  }

  private int strays() {
    return out[0] >= 0 && out[0] <= 3 ? 0 : 1;
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, 1",
    "2, 2, 1",
    "3, 3, 2",
    "4096, 1, 1",
    "1, 1023, 5",
    "127, 2, 3",
    "255, 255, 1",
    "64, 64, 7"
  })
  void noLevelLiesOverAnother(int width, int height, int layers) {
    for (TextureFormat format : List.of(TextureFormat.R8, TextureFormat.RGBA32F)) {
      List<ByteBuffer> levels = new ArrayList<>();
      for (int level = 0; Math.max(width, height) >> level > 0; level++) {
        byte[] bytes =
            new byte
                [format.bytes()
                    * layers
                    * Math.max(width >> level, 1)
                    * Math.max(height >> level, 1)];
        Arrays.fill(bytes, (byte) (1 << level % 7));
        levels.add(ByteBuffer.wrap(bytes));
      }
      CpuTexture texture =
          CpuTexture.of(
              new TextureShape(TextureKind.ARRAY, format, width, height, layers, levels.size()),
              levels);
      for (int level = 0; level < levels.size(); level++) {
        int first = texture.word(level, 0, 0, 0, 0);
        int last =
            texture.word(
                level,
                layers - 1,
                texture.width(level) - 1,
                texture.height(level) - 1,
                texture.words - 1);
        assertThat(new byte[] {(byte) first, (byte) last}).containsOnly(1 << level % 7);
      }
    }
  }
}
