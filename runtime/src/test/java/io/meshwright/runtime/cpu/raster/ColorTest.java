package io.meshwright.runtime.cpu.raster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.meshwright.compiler.reflection.OutputMode;
import io.meshwright.runtime.Blend;
import io.meshwright.runtime.BlendFactor;
import io.meshwright.runtime.BlendOp;
import io.meshwright.runtime.ColorMask;
import io.meshwright.runtime.CompareOp;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.Scissor;
import io.meshwright.runtime.TextureFormat;
import io.meshwright.runtime.driver.ClearValues;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Blending, masks and formats, against the formulas of the specification. */
class ColorTest {
  private static final float[] SOURCE = {0.9f, 0.3f, 0.55f, 0.7f};
  private static final float[] TARGET = {0.2f, 0.8f, 0.4f, 0.6f};

  private final Scene scene = new Scene(OutputMode.TRIANGLES, 2, 1);

  ColorTest() {
    scene.everyFragment = false;
    scene.state = RenderState.DEFAULT.withDepthCompare(CompareOp.ALWAYS);
    scene.cover(0.5f);
  }

  private float[] pixel() {
    return Arrays.copyOf(scene.draw().floats(), 4);
  }

  private static float factor(BlendFactor factor, int channel) {
    return switch (factor) {
      case ZERO -> 0;
      case ONE -> 1;
      case SRC_COLOR -> SOURCE[channel];
      case ONE_MINUS_SRC_COLOR -> 1 - SOURCE[channel];
      case DST_COLOR -> TARGET[channel];
      case ONE_MINUS_DST_COLOR -> 1 - TARGET[channel];
      case SRC_ALPHA -> 0.7f;
      case ONE_MINUS_SRC_ALPHA -> 0.3f;
      case DST_ALPHA -> 0.6f;
      case ONE_MINUS_DST_ALPHA -> 0.4f;
      case SRC_ALPHA_SATURATE -> channel == 3 ? 1 : 0.4f;
    };
  }

  private static float blended(BlendFactor src, BlendFactor dst, BlendOp op, int channel) {
    float source = SOURCE[channel] * factor(src, channel);
    float target = TARGET[channel] * factor(dst, channel);
    return switch (op) {
      case ADD -> source + target;
      case SUBTRACT -> source - target;
      case REVERSE_SUBTRACT -> target - source;
      case MIN -> Math.min(SOURCE[channel], TARGET[channel]);
      case MAX -> Math.max(SOURCE[channel], TARGET[channel]);
    };
  }

  @ParameterizedTest
  @CsvSource({"RGBA32F, 1e-6", "RGBA16F, 0.002", "RGBA8, 0.00197", "RGBA8_SRGB, 0.008"})
  void everyFactorAndOperationBlends(TextureFormat format, float tolerance) {
    scene.format = format;
    scene.clearColor = TARGET;
    scene.paint(SOURCE);
    BlendFactor[] factors = BlendFactor.values();
    BlendOp[] ops = BlendOp.values();
    for (int i = 0; i < factors.length * ops.length; i++) {
      Blend blend =
          new Blend(
              factors[i % 11],
              factors[(i + 3) % 11],
              ops[i % 5],
              factors[(i + 5) % 11],
              factors[(i + 9) % 11],
              ops[(i + 1) % 5]);
      scene.state = scene.state.withBlend(blend);
      float[] expected = new float[4];
      for (int k = 0; k < 4; k++) {
        float value =
            k < 3
                ? blended(blend.srcColor(), blend.dstColor(), blend.colorOp(), k)
                : blended(blend.srcAlpha(), blend.dstAlpha(), blend.alphaOp(), k);
        expected[k] = format.bytes() == 4 ? Math.min(Math.max(value, 0), 1) : value;
      }
      assertThat(pixel()).as("%s", blend).containsExactly(expected, within(tolerance));
    }
  }

  @Test
  void bytesClampTheSourceBeforeBlendingAndFloatsDoNot() {
    scene.clearColor = new float[] {0.4f, 0.4f, 0.4f, 0.4f};
    scene.state = scene.state.withBlend(Blend.ADDITIVE);
    scene.paint(new float[] {-1, Float.NaN, 2, 0.2f});
    assertThat(scene.draw().colors()).containsOnly(0x996666ff);
    scene.format = TextureFormat.RGBA32F;
    assertThat(pixel()).containsExactly(-0.6f, Float.NaN, 2.4f, 0.6f);
  }

  @Test
  void overlappingPrimitivesBlendInOrder() {
    scene.format = TextureFormat.RGBA32F;
    scene.state = scene.state.withBlend(Blend.PREMULTIPLIED);
    scene.cover(0.5f);
    scene.cover(0.5f);
    scene.paint(
        new float[] {1, 0, 0, 0.5f}, new float[] {0, 1, 0, 0.5f}, new float[] {0, 0, 1, 0.5f});
    assertThat(pixel()).containsExactly(0.25f, 0.5f, 1, 0.875f);
  }

  @ParameterizedTest
  @EnumSource(TextureFormat.class)
  void maskKeepsChannels(TextureFormat format) {
    scene.format = format;
    scene.paint(new float[] {1, 1, 1, 1});
    boolean onlyRed = format == TextureFormat.R8 || format == TextureFormat.R32F;
    for (int bits = 0; bits < 16; bits++) {
      scene.state =
          scene.state.withColorMask(
              new ColorMask((bits & 1) != 0, (bits & 2) != 0, (bits & 4) != 0, (bits & 8) != 0));
      int set = onlyRed ? (bits & 1) | 8 : bits;
      assertThat(pixel()).containsExactly(set & 1, set >> 1 & 1, set >> 2 & 1, set >> 3);
      assertThat(scene.draw().colors())
          .containsOnly(
              (set & 1) * 0xff0000
                  | (set >> 1 & 1) * 0xff00
                  | (set >> 2 & 1) * 0xff
                  | (set >> 3) * 0xff000000);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"R8", "R32F"})
  void missingAlphaBlendsAsOne(TextureFormat format) {
    scene.format = format;
    scene.state =
        scene.state.withBlend(new Blend(BlendFactor.DST_ALPHA, BlendFactor.ZERO, BlendOp.ADD));
    scene.paint(new float[] {0.2f, 1, 1, 0});
    assertThat(pixel()).containsExactly(0.2f, 0, 0, 1);
  }

  @Test
  void srgbRoundsToTheNearestLevel() {
    PixelFormat srgb = new PixelFormat(TextureFormat.RGBA8_SRGB);
    for (int i = 0; i <= 100_000; i++) {
      float linear = i / 1e5f;
      double level =
          255 * (linear <= 0.0031308 ? 12.92 * linear : 1.055 * Math.pow(linear, 1 / 2.4) - 0.055);
      int word = srgb.encode(0, 0, linear, linear)[0];
      assertThat((double) (word & 0xff)).isCloseTo(level, within(0.5001));
      assertThat((double) (word >>> 24)).isCloseTo(255.0 * linear, within(0.5001));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0x3c00",
    "-2, 0xc000",
    "0.1, 0x2e66",
    "65504, 0x7bff",
    "65519.99, 0x7bff",
    "65520, 0x7c00",
    "-Infinity, 0xfc00",
    "NaN, 0x7e00",
    "0x1.002p0, 0x3c00",
    "0x1.006p0, 0x3c02",
    "0x1p-24, 1",
    "0x1p-25, 0",
    "0x1.8p-24, 2",
    "0x1.fffp-15, 0x400"
  })
  void halvesRoundToTheNearestEven(float value, int bits) {
    assertThat(new PixelFormat(TextureFormat.RGBA16F).encode(0, 0, value, 0))
        .containsExactly(0, bits);
  }

  @Test
  void passKeepsColorOrDepth() {
    scene.paint(new float[] {1, 0, 0, 1});
    scene.afterwards = new ClearValues(0, 0, 1, 1, 0.25f, true, false);
    assertThat(scene.draw().colors()).containsOnly(0xffff0000);
    assertThat(scene.draw().depths()).containsOnly(0.25f);
    scene.afterwards = new ClearValues(0, 0, 1, 1, 0.25f, false, true);
    assertThat(scene.draw().colors()).containsOnly(0xff0000ff);
    assertThat(scene.draw().depths()).containsOnly(0.5f);
  }

  @Test
  void passKeepsTheClearValuesOfTilesThatWereNotDrawn() {
    scene.scissors = List.of(new Scissor(0, 0, 0, 0));
    scene.clearColor = new float[] {0, 1, 0, 1};
    scene.afterwards = new ClearValues(0, 0, 1, 1, 0.25f, true, true);
    assertThat(scene.draw().colors()).containsOnly(0xff00ff00);
    assertThat(scene.draw().depths()).containsOnly(1);
  }
}
