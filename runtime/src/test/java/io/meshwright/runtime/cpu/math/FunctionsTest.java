package io.meshwright.runtime.cpu.math;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.compiler.ir.Op;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compares with {@link StrictMath} in double precision. */
class FunctionsTest {
  private static final float[] SPECIAL = {
    0f,
    -0f,
    1,
    -1,
    Float.NaN,
    Float.POSITIVE_INFINITY,
    Float.NEGATIVE_INFINITY,
    Float.MAX_VALUE,
    -Float.MAX_VALUE,
    Float.MIN_VALUE
  };

  private static double exact(Op op, double a, double b) {
    return switch (op) {
      case SIN -> StrictMath.sin(a);
      case COS -> StrictMath.cos(a);
      case TAN -> StrictMath.tan(a);
      case ASIN -> StrictMath.asin(a);
      case ACOS -> StrictMath.acos(a);
      case ATAN -> StrictMath.atan(a);
      case ATAN2 -> StrictMath.atan2(a, b);
      case TANH -> StrictMath.tanh(a);
      case EXP -> StrictMath.exp(a);
      case LOG -> StrictMath.log(a);
      case POW -> StrictMath.pow(a, b);
      default -> throw new AssertionError(op);
    };
  }

  static List<Op> ops() {
    return Functions.OPS;
  }

  private static float any(Random random) {
    return switch (random.nextInt(8)) {
      case 0 -> Float.intBitsToFloat(random.nextInt());
      case 1 -> SPECIAL[random.nextInt(SPECIAL.length)];
      case 2 -> random.nextInt(41) - 20;
      case 3 -> (float) (random.nextInt(200) * Math.PI / 2);
      default -> Math.scalb(2 * random.nextFloat() - 1, random.nextInt(24) - 4);
    };
  }

  @ParameterizedTest
  @MethodSource("ops")
  void staysWithinItsBound(Op op) {
    Random random = new Random(1);
    int function = Functions.OPS.indexOf(op);
    for (int i = 0; i < 200_000; i++) {
      float a = any(random);
      float b = any(random);
      double exact = exact(op, a, b);
      float rounded = (float) exact;
      float actual = Functions.apply(function, a, b);
      double bound = 4.0 * Math.ulp(rounded);
      if (op == Op.POW && exact != 0) {
        bound += 2.0 * Math.ulp(rounded) * Math.abs(Math.log(Math.abs(exact)) / Math.log(2));
      } else if (op == Op.SIN || op == Op.COS || op == Op.TAN) {
        // The angle is reduced to within 2^-49 of itself, which shows near the zeros and poles.
        bound += Math.abs(a) * 0x1p-49 * (op == Op.TAN ? 1 + exact * exact : 1);
      }
      boolean special = !Double.isFinite(exact) || exact == 0;
      if (Float.compare(actual, rounded) != 0
          && (special || !(Math.abs(actual - exact) <= bound))) {
        // A result on the brink of overflow may go either way.
        assertThat(op == Op.POW && Math.abs(Math.abs(exact) / Float.MAX_VALUE - 1) < 1e-4)
            .as("%s(%s, %s) is %s, not %s", op, a, b, exact, actual)
            .isTrue();
      }
    }
  }

  @Test
  void roundValuesAreExact() {
    assertThat(
            new float[] {
              Functions.cos(0),
              Functions.exp(0),
              Functions.pow(7, 0),
              Functions.pow(1, 9),
              Functions.tanh(50)
            })
        .containsOnly(1);
    for (int i = -126; i < 128; i++) {
      assertThat(Functions.pow(2, i)).isEqualTo(Math.scalb(1f, i));
      assertThat(Functions.log2(Math.scalb(1f, i))).isEqualTo(i);
    }
  }
}
