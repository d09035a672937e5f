package io.meshwright.dsl.math;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import org.junit.jupiter.api.Test;

/** Edge cases. {@link VectorTest} reaches the ordinary values through the vectors. */
class ScalarsTest {
  @Test
  void powersOfTwoAreExact() {
    for (int exponent = -126; exponent <= 127; exponent++) {
      float power = Math.scalb(1f, exponent);
      assertThat(Scalars.log2(power)).isEqualTo((float) exponent);
      assertThat(Scalars.exp2(exponent)).isEqualTo(power);
    }
    Close.assertClose(Scalars.log2(Float.MIN_VALUE), -149);
    assertThat(Scalars.log2(0)).isEqualTo(Float.NEGATIVE_INFINITY);
    assertThat(Scalars.log2(Float.POSITIVE_INFINITY)).isEqualTo(Float.POSITIVE_INFINITY);
  }

  @Test
  void ldexpAgreesWithScalb() {
    for (int exponent = -252; exponent <= 254; exponent++) {
      for (float x : new float[] {0, -1.5f, 0x1p120f, 0x1p-120f}) {
        assertThat(Scalars.ldexp(x, exponent)).isEqualTo(Math.scalb(x, exponent));
      }
    }
  }

  @Test
  void edgesBelongWhereGlslPutsThem() {
    assertThat(Scalars.step(2, 2)).isEqualTo(1);
    assertThat(Scalars.mix(1e9f, 0.1f, 1)).isEqualTo(0.1f);
    assertThat(Scalars.sign(0f)).isZero();
    assertThat(Scalars.clamp(9, 1, 4)).isEqualTo(4);
    int[] values = {Integer.MIN_VALUE, -7, -1, 1, 7, 14, Integer.MAX_VALUE};
    for (int x : values) {
      for (int divisor : values) {
        assertThat(Scalars.mod(x, divisor)).isEqualTo(Math.floorMod(x, divisor));
      }
    }
  }

  @Test
  void bitfieldsOfEveryWidthAndPlace() {
    int x = 0x9e3779b9;
    for (int offset = 0; offset <= 32; offset++) {
      for (int count = 0; offset + count <= 32; count++) {
        BigInteger size = BigInteger.TWO.pow(count);
        BigInteger field = BigInteger.valueOf(x).shiftRight(offset).mod(size);
        BigInteger signed = count > 0 && field.testBit(count - 1) ? field.subtract(size) : field;
        assertThat(Scalars.bitfieldExtractUnsigned(x, offset, count)).isEqualTo(field.intValue());
        assertThat(Scalars.bitfieldExtract(x, offset, count)).isEqualTo(signed.intValue());
        BigInteger change = BigInteger.valueOf(~x).mod(size).subtract(field).shiftLeft(offset);
        assertThat(Scalars.bitfieldInsert(x, ~x, offset, count)).isEqualTo(x + change.intValue());
      }
    }
  }
}
