package io.meshwright.dsl.math;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PackingTest {
  @ParameterizedTest
  @CsvSource({
    "1, 0x3c00",
    "-2, 0xc000",
    "-0.0, 0x8000",
    "65504, 0x7bff",
    "65519.996, 0x7bff",
    "65520, 0x7c00",
    "-Infinity, 0xfc00",
    "0x1.002p0, 0x3c00",
    "0x1.006p0, 0x3c02",
    "0x1p-24, 1",
    "0x1p-25, 0",
    "0x1.000002p-25, 1",
    "0x1.ffcp-15, 0x400"
  })
  void halvesRoundToNearestEven(float value, int bits) {
    assertThat(Packing.floatToHalf(value)).isEqualTo((short) bits);
  }

  /** The digests come from these loops over Java 25's floatToFloat16 and float16ToFloat. */
  @Test
  void halvesAgreeWithTheJdkAtAndBesideEveryTie() {
    long widened = 0;
    for (int half = 0; half < 1 << 16; half++) {
      widened = 31 * widened + Float.floatToIntBits(Packing.halfToFloat((short) half));
    }
    assertThat(widened).isEqualTo(7340156763615789056L);

    long narrowed = 0;
    for (int high = 0; high < 1 << 20; high++) {
      for (int beside = -1; beside <= 1; beside++) {
        float value = Float.intBitsToFloat((high << 12) + beside);
        if (Float.isNaN(value)) {
          assertThat(Packing.halfToFloat(Packing.floatToHalf(value))).isNaN();
        } else {
          narrowed = 31 * narrowed + Packing.floatToHalf(value);
        }
      }
    }
    assertThat(narrowed).isEqualTo(-5598049805977305088L);
  }

  @Test
  void theFirstComponentTakesTheLowBitsAndValuesAreClamped() {
    assertThat(Packing.packUnorm4x8(new Vec4(0.2f, -1, 0.5f, 7))).isEqualTo(0xff800033);
    assertThat(Packing.packSnorm4x8(new Vec4(-9, 0.25f, 1, -0.25f))).isEqualTo(0xe07f2081);
    assertThat(Packing.packUnorm2x16(new Vec2(0.2f, 2))).isEqualTo(0xffff3333);
    assertThat(Packing.packSnorm2x16(new Vec2(-2, 0.25f))).isEqualTo(0x20008001);
    assertThat(Packing.packHalf2x16(new Vec2(-2, 1))).isEqualTo(0x3c00c000);

    assertThat(Packing.unpackUnorm4x8(0xff660033)).isEqualTo(new Vec4(0.2f, 0, 0.4f, 1));
    assertThat(Packing.unpackSnorm4x8(0xe07f0080)).isEqualTo(new Vec4(-1, 0, 1, -32f / 127));
    assertThat(Packing.unpackUnorm2x16(0xffff3333)).isEqualTo(new Vec2(0.2f, 1));
    assertThat(Packing.unpackSnorm2x16(0x7fff8000)).isEqualTo(new Vec2(-1, 1));
    assertThat(Packing.unpackHalf2x16(0x3c00c000)).isEqualTo(new Vec2(-2, 1));
  }
}
