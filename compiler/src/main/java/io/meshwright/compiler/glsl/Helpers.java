package io.meshwright.compiler.glsl;

import io.meshwright.compiler.ir.ValueType;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * GLSL functions that give Java's result where GLSL's own operation is undefined or differs. Each
 * is written once for its types: {@code $T} is the operand's, {@code $R} the result's.
 */
final class Helpers {
  /** A function, by its name and its body. Its parameters are {@code a} and {@code b}. */
  enum Helper {
    /** Only the least value divided by -1 overflows, and negation gives Java's result for it. */
    DIVIDE(
        "javaDivide",
        2,
        """
          $T quotient = a / (b == $T(-1) ? $T(1) : b);
          return b == $T(-1) ? -a : quotient;
        """),
    /** Long division, whose subtractions are exact. GLSL's mod rounds, and takes b's sign. */
    REMAINDER(
        "javaRemainder",
        2,
        """
          $T rest = abs(a);
          $T unit = abs(b);
          if (isnan(a) || isnan(b) || isinf(a) || unit == $T(0)) return $T(uintBitsToFloat(0x7FC00000u));
          int exponent;
          $T digits = frexp(unit, exponent);
          while (rest >= unit) {
            frexp(rest, exponent);
            $T part = ldexp(digits * $T(2), exponent - 1);
            rest -= max(part > rest ? part * $T(0.5) : part, unit);
          }
          return a < $T(0) ? -rest : rest;
        """),
    /** The bound is a power of two, so it is exact in every type. */
    SATURATE(
        "javaCastTo$R",
        1,
        """
          $R least = $R(1) << $BITS;
          bool special = isnan(a) || a >= -$T(least);
          $R inRange = $R(special ? $T(0) : max(a, $T(least)));
          return special && !isnan(a) ? ~least : inRange;
        """),
    POWER(
        "javaPow",
        2,
        """
          float magnitude = a == 0.0 ? (b > 0.0 ? 0.0 : uintBitsToFloat(0x7F800000u)) : pow(abs(a), b);
          float negative = b != floor(b) ? uintBitsToFloat(0x7FC00000u) : fract(b * 0.5) != 0.0 ? -magnitude : magnitude;
          return b == 0.0 ? 1.0 : a < 0.0 ? negative : magnitude;
        """),
    ARC_TANGENT(
        "javaAtan2",
        2,
        """
          float onAxis = floatBitsToInt(b) >= 0 ? a : floatBitsToInt(a) < 0 ? -3.14159274 : 3.14159274;
          return a == 0.0 ? onAxis : atan(a, b);
        """);

    private final String function;
    private final int arity;
    private final String body;

    Helper(String function, int arity, String body) {
      this.function = function;
      this.arity = arity;
      this.body = body;
    }
  }

  private final Set<String> used = new LinkedHashSet<>();

  /** Returns the name of a helper, and sees to it that it is defined for these types. */
  String use(Helper helper, ValueType operand, ValueType result) {
    UnaryOperator<String> fill =
        text ->
            text.replace("$T", Types.name(operand))
                .replace("$R", Types.name(result))
                .replace("$BITS", result == ValueType.LONG ? "63" : "31");
    used.add(
        fill.apply(
            "$R "
                + helper.function
                + (helper.arity == 1 ? "($T a)" : "($T a, $T b)")
                + " {\n"
                + helper.body
                + "}\n"));
    return fill.apply(helper.function);
  }

  String definitions() {
    return String.join("\n", used);
  }
}
