package io.meshwright.dsl.math;

import static io.meshwright.dsl.math.Close.assertClose;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every overload of the six vector types, against the GLSL specification's scalar formulas. */
class VectorTest {
  private static final Map<String, ToDoubleFunction<double[]>> COMMON =
      Map.ofEntries(
          entry("add", a -> a[0] + a[1]),
          entry("sub", a -> a[0] - a[1]),
          entry("mul", a -> a[0] * a[1]),
          entry("div", a -> a[0] / a[1]),
          entry("negate", a -> -a[0]),
          entry("abs", a -> Math.abs(a[0])),
          entry("sign", a -> Math.signum(a[0])),
          entry("min", a -> Math.min(a[0], a[1])),
          entry("max", a -> Math.max(a[0], a[1])),
          entry("clamp", a -> Math.min(Math.max(a[0], a[1]), a[2])),
          entry("mod", a -> a[0] - a[1] * Math.floor(a[0] / a[1])));

  private static final Map<String, ToDoubleFunction<double[]>> FLOATS =
      Map.ofEntries(
          entry("mix", a -> a[0] * (1 - a[2]) + a[1] * a[2]),
          entry("step", a -> a[0] < a[1] ? 0 : 1),
          entry("smoothstep", a -> hermite(saturate((a[0] - a[1]) / (a[2] - a[1])))),
          entry("saturate", a -> saturate(a[0])),
          entry("pow", a -> Math.pow(a[0], a[1])),
          entry("atan2", a -> Math.atan2(a[0], a[1])),
          entry("floor", a -> Math.floor(a[0])),
          entry("ceil", a -> Math.ceil(a[0])),
          entry("rint", a -> Math.rint(a[0])),
          entry("trunc", a -> (int) a[0]),
          entry("toInt", a -> (int) a[0]),
          entry("toBits", a -> Float.floatToIntBits((float) a[0])),
          entry("fract", a -> a[0] - Math.floor(a[0])),
          entry("sqrt", a -> Math.sqrt(a[0])),
          entry("inverseSqrt", a -> 1 / Math.sqrt(a[0])),
          entry("exp", a -> Math.exp(a[0])),
          entry("exp2", a -> Math.exp(a[0] * Math.log(2))),
          entry("log", a -> Math.log(a[0])),
          entry("log2", a -> Math.log(a[0]) / Math.log(2)),
          entry("radians", a -> Math.toRadians(a[0])),
          entry("degrees", a -> Math.toDegrees(a[0])),
          entry("sin", a -> Math.sin(a[0])),
          entry("cos", a -> Math.cos(a[0])),
          entry("tan", a -> Math.tan(a[0])),
          entry("asin", a -> Math.asin(a[0])),
          entry("acos", a -> Math.acos(a[0])),
          entry("atan", a -> Math.atan(a[0])),
          entry("sinh", a -> Math.sinh(a[0])),
          entry("cosh", a -> Math.cosh(a[0])),
          entry("tanh", a -> Math.tanh(a[0])),
          entry("asinh", a -> Math.log(a[0] + Math.hypot(a[0], 1))),
          entry("acosh", a -> a[0] < 1 ? Double.NaN : Math.log(a[0] + Math.sqrt(a[0] * a[0] - 1))),
          entry("atanh", a -> (Math.log1p(a[0]) - Math.log1p(-a[0])) / 2));

  private static final Map<String, ToDoubleFunction<double[]>> INTS =
      Map.ofEntries(
          entry("and", a -> (int) a[0] & (int) a[1]),
          entry("or", a -> (int) a[0] | (int) a[1]),
          entry("xor", a -> (int) a[0] ^ (int) a[1]),
          entry("not", a -> ~(int) a[0]),
          entry("shiftLeft", a -> (int) a[0] << (int) a[1]),
          entry("shiftRight", a -> (int) a[0] >> (int) a[1]),
          entry("shiftRightUnsigned", a -> (int) a[0] >>> (int) a[1]),
          entry("toFloat", a -> a[0]));

  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(
      classes = {Vec2.class, Vec3.class, Vec4.class, IVec2.class, IVec3.class, IVec4.class})
  void componentwiseFunctions(Class<?> type) throws ReflectiveOperationException {
    boolean ints = type.getSimpleName().startsWith("I");
    var formulas = new HashMap<>(COMMON);
    formulas.putAll(ints ? INTS : FLOATS);
    List<Method> methods =
        Stream.of(type.getMethods())
            .filter(m -> formulas.containsKey(m.getName()))
            .sorted(Comparator.comparing(Method::toString))
            .toList();
    assertThat(methods).map(Method::getName).containsAll(formulas.keySet());
    for (Method method : methods) {
      for (int run = 0; run < 20; run++) {
        List<Object> operands = new ArrayList<>(List.of(sample(type)));
        for (Class<?> parameter : method.getParameterTypes()) {
          operands.add(sample(parameter));
        }
        Object result =
            method.invoke(operands.get(0), operands.subList(1, operands.size()).toArray());
        for (int i = 0; i < type.getRecordComponents().length; i++) {
          int index = i;
          double expected =
              formulas
                  .get(method.getName())
                  .applyAsDouble(operands.stream().mapToDouble(v -> component(v, index)).toArray());
          double actual = component(result, i);
          if (ints) {
            assertThat(actual).as("%s of %s", method, operands).isEqualTo((double) (int) expected);
          } else if (Double.isNaN(expected)) {
            assertThat(actual).as("%s of %s", method, operands).isNaN();
          } else {
            assertClose((float) actual, expected);
          }
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      classes = {Vec2.class, Vec3.class, Vec4.class, IVec2.class, IVec3.class, IVec4.class})
  void swizzlesAndReductions(Class<?> type) throws ReflectiveOperationException {
    int length = type.getRecordComponents().length;
    Object v = sample(type);
    Object other = sample(type);
    double[] parts = IntStream.range(0, length).mapToDouble(i -> component(v, i)).toArray();
    for (Method method : type.getMethods()) {
      String name = method.getName();
      if (name.matches("[xyzw]{2,}")) {
        for (int i = 0; i < name.length(); i++) {
          assertThat(component(method.invoke(v), i))
              .isEqualTo(parts["xyzw".indexOf(name.charAt(i))]);
        }
      } else if (name.startsWith("with")) {
        for (int i = 0; i < length; i++) {
          assertThat(component(method.invoke(v, 77), i))
              .isEqualTo(name.charAt(4) == "XYZW".charAt(i) ? 77 : parts[i]);
        }
      }
    }
    for (int i = -1; i <= length; i++) {
      assertThat(component(type.getMethod("get", int.class).invoke(v, i), 0))
          .isEqualTo(parts[Math.max(0, Math.min(i, length - 1))]);
    }
    assertClose(
        (float) component(type.getMethod("dot", type).invoke(v, other), 0),
        IntStream.range(0, length).mapToDouble(i -> parts[i] * component(other, i)).sum());
    Arrays.sort(parts);
    assertThat(component(type.getMethod("minComponent").invoke(v), 0)).isEqualTo(parts[0]);
    assertThat(component(type.getMethod("maxComponent").invoke(v), 0)).isEqualTo(parts[length - 1]);
  }

  @Test
  void constructorsKeepTheOrder() {
    Vec4 v = new Vec4(1, 2, 3, 4);
    assertThat(
            List.of(
                new Vec4(new Vec3(v.xy(), 3), 4),
                new Vec4(v.xy(), 3, 4),
                new Vec4(v.xy(), v.zw()),
                Vec4.ofBits(v.toBits())))
        .containsOnly(v);
    IVec4 i = new IVec4(1, 2, 3, 4);
    assertThat(
            List.of(
                new IVec4(new IVec3(i.xy(), 3), 4),
                new IVec4(i.xy(), 3, 4),
                new IVec4(i.xy(), i.zw())))
        .containsOnly(i);
  }

  @Test
  void lengthsCountEveryComponent() {
    assertThat(new Vec2(3, 4).length()).isEqualTo(5);
    assertThat(new Vec3(2, 3, 6).length()).isEqualTo(7);
    assertThat(new Vec4(2, 4, 5, 6).length()).isEqualTo(9);
  }

  private Object sample(Class<?> type) throws ReflectiveOperationException {
    if (type == float.class) {
      return random.nextFloat(-3, 3);
    } else if (type == int.class) {
      return random.nextInt(1, 50) * (random.nextBoolean() ? 1 : -1);
    }
    Class<?>[] parts =
        Stream.of(type.getRecordComponents())
            .map(RecordComponent::getType)
            .toArray(Class<?>[]::new);
    Object[] values = new Object[parts.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = sample(parts[i]);
    }
    return type.getConstructor(parts).newInstance(values);
  }

  /** A scalar stands for itself in every component. */
  private static double component(Object value, int index) {
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    try {
      return component(
          value.getClass().getRecordComponents()[index].getAccessor().invoke(value), 0);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  private static double saturate(double x) {
    return Math.min(Math.max(x, 0), 1);
  }

  private static double hermite(double t) {
    return 3 * t * t - 2 * t * t * t;
  }
}
