package io.meshwright.processor;

import static java.util.stream.Collectors.joining;

import io.meshwright.dsl.Length;
import java.lang.reflect.Array;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the source of random records, and makes random values of them. */
final class RandomRecords {
  private static final List<String> SCALARS =
      List.of("boolean", "byte", "short", "char", "int", "long", "float", "double");
  private static final List<String> MATH =
      List.of("Vec2", "Vec3", "Vec4", "IVec2", "IVec3", "IVec4", "Quat", "Mat3", "Mat4");
  private static final List<String> HALVES = List.of("float", "Vec2", "Vec3", "Vec4", "Quat");

  private final Random random;
  private final List<String> nested = new ArrayList<>();

  RandomRecords(long seed) {
    random = new Random(seed);
  }

  /**
   * Returns an interface with a shader {@code Copy}. It has random components as uniforms and as
   * push constants, and records of the same components in storages of both layouts.
   */
  String source(String name) {
    nested.clear();
    List<String> uniforms = components("u", 2 + random.nextInt(5), 2);
    // Four members of at most 16 bytes fit the push constants of any device, at any offset here.
    List<String> pushed =
        IntStream.range(0, 1 + random.nextInt(4)).mapToObj(i -> small() + " p" + i).toList();
    String offset = "@Push(offset = " + 16 * random.nextInt(4) + ") ";
    return """
        @SuppressWarnings("all")
        public interface %s {
          %s
          record Plain(%s) {}
          @ScalarLayout record Packed(%s) {}
          record Pushed(%s) {}
          @FragmentShader
          record Copy(%s, %s, Storage<Plain> plain, Storage<Packed> packed, Storage<Pushed> pushed) {
            Vec4 main() {
              plain.set(0, new Plain(%s));
              packed.set(0, packed.get(1));
              pushed.set(0, new Pushed(%s));
              return Vec4.ONE;
            }
          }
        }
        """
        .formatted(
            name,
            String.join("\n  ", nested),
            String.join(", ", uniforms),
            String.join(", ", uniforms),
            String.join(", ", pushed),
            String.join(", ", uniforms),
            offset + String.join(", @Push ", pushed),
            names(uniforms),
            names(pushed));
  }

  private static String names(List<String> components) {
    return components.stream().map(c -> c.substring(c.lastIndexOf(' ') + 1)).collect(joining(", "));
  }

  private List<String> components(String prefix, int count, int depth) {
    return IntStream.range(0, count).mapToObj(i -> type(depth) + " " + prefix + i).toList();
  }

  private String type(int depth) {
    String element =
        switch (random.nextInt(depth == 0 ? 5 : 7)) {
          case 0, 1, 2 -> pick(SCALARS);
          case 3 -> pick(MATH);
          case 4 -> "@Half " + pick(HALVES);
          default -> record(depth - 1);
        };
    int dimensions = Math.max(0, random.nextInt(6) - 3);
    return dimensions == 0
        ? element
        : Stream.generate(() -> String.valueOf(1 + random.nextInt(dimensions == 1 ? 3 : 2)))
                .limit(dimensions)
                .collect(joining(", ", "@Length({", "}) "))
            + element
            + "[]".repeat(dimensions);
  }

  private String small() {
    return switch (random.nextInt(5)) {
      case 0 -> pick(MATH.subList(0, MATH.indexOf("Mat3")));
      case 1 -> "@Half " + pick(HALVES);
      case 2 -> "@Length(2) " + pick(SCALARS) + "[]";
      case 3 -> declare(List.of(pick(SCALARS) + " m0", pick(SCALARS) + " m1"));
      default -> pick(SCALARS);
    };
  }

  private String record(int depth) {
    return declare(components("m", 1 + random.nextInt(3), depth));
  }

  private String declare(List<String> components) {
    String name = "R" + nested.size();
    nested.add("record " + name + "(" + String.join(", ", components) + ") {}");
    return name;
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Returns a record whose floats are whole numbers below 2,048, which a half holds exactly. */
  Object value(Class<?> record) throws ReflectiveOperationException {
    List<Object> arguments = new ArrayList<>();
    for (RecordComponent component : record.getRecordComponents()) {
      arguments.add(value(component));
    }
    return construct(record, arguments);
  }

  Object value(RecordComponent component) throws ReflectiveOperationException {
    Length length = component.getAnnotation(Length.class);
    return value(component.getType(), length == null ? new int[0] : length.value());
  }

  private Object value(Class<?> type, int[] lengths) throws ReflectiveOperationException {
    if (type.isArray()) {
      Object array = Array.newInstance(type.componentType(), lengths[0]);
      for (int i = 0; i < lengths[0]; i++) {
        Array.set(
            array, i, value(type.componentType(), Arrays.copyOfRange(lengths, 1, lengths.length)));
      }
      return array;
    }
    return switch (type.getName()) {
      case "boolean" -> Boolean.valueOf(random.nextBoolean());
      case "byte" -> Byte.valueOf((byte) random.nextInt());
      case "short" -> Short.valueOf((short) random.nextInt());
      case "char" -> Character.valueOf((char) random.nextInt());
      case "int" -> Integer.valueOf(random.nextInt());
      case "long" -> Long.valueOf(random.nextLong());
      case "float" -> Float.valueOf((random.nextBoolean() ? 1f : -1f) * (1 + random.nextInt(2047)));
      case "double" -> Double.valueOf(random.nextGaussian());
      default -> value(type);
    };
  }

  static Object construct(Class<?> record, List<Object> arguments)
      throws ReflectiveOperationException {
    Class<?>[] types =
        Stream.of(record.getRecordComponents())
            .map(RecordComponent::getType)
            .toArray(Class<?>[]::new);
    return record.getConstructor(types).newInstance(arguments.toArray());
  }
}
