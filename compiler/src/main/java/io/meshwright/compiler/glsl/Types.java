package io.meshwright.compiler.glsl;

import io.meshwright.compiler.classfile.Names;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.ir.ValueType;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.DataType.Scalar;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Names types and writes constants in GLSL, and collects the structs that this takes. */
final class Types {
  private static final int MAX_NAME = 32;

  private final Map<DataType, String> structs = new HashMap<>();
  private final StringBuilder definitions = new StringBuilder();

  /**
   * Returns an identifier that recalls a Java name. The suffix makes it unique, and keeps it from
   * being a keyword; all but ASCII letters and digits is dropped, so no name can inject code.
   */
  static String identifier(String javaName, String suffix) {
    String letters = javaName.replaceAll("[^A-Za-z0-9]", "");
    String safe = letters.matches("(?i)(?!gl$)[a-z].*") ? letters : "x" + letters;
    return safe.substring(0, Math.min(safe.length(), MAX_NAME)) + "_" + suffix;
  }

  static String member(DataType.Struct struct, int index) {
    return identifier(struct.members().get(index).name(), String.valueOf(index));
  }

  static String name(ValueType type) {
    return type == ValueType.LONG ? "int64_t" : type.name().toLowerCase(Locale.ROOT);
  }

  static String name(Scalar scalar) {
    return switch (scalar) {
      case BYTE -> "int8_t";
      case SHORT -> "int16_t";
      case CHAR -> "uint16_t";
      case HALF -> "float16_t";
      default -> name(ValueType.of(scalar));
    };
  }

  static String name(DataType.Vector vector) {
    return (vector.component() == Scalar.INT
            ? "ivec"
            : vector.component() == Scalar.HALF ? "f16vec" : "vec")
        + vector.length();
  }

  String name(DataType type) {
    if (type instanceof Scalar scalar) {
      return name(scalar);
    } else if (type instanceof DataType.Vector vector) {
      return name(vector);
    } else if (type instanceof DataType.Struct struct) {
      return define(struct);
    }
    return declare(type, "").replace(" ", "");
  }

  /** Returns the declaration of {@code name}, without its semicolon. */
  String declare(DataType type, String name) {
    if (type instanceof DataType.Array array) {
      return declare(
          array.element(),
          name + "[" + (array.length() == DataType.Array.UNSIZED ? "" : array.length()) + "]");
    }
    return name(type) + " " + name;
  }

  /** Returns the members of a struct or a block, in braces. */
  String members(DataType.Struct struct, String firstQualifier) {
    return IntStream.range(0, struct.childCount())
        .mapToObj(
            i ->
                "  "
                    + (i == 0 ? firstQualifier : "")
                    + declare(struct.child(i), member(struct, i))
                    + ";\n")
        .collect(Collectors.joining("", "{\n", "}"));
  }

  private String define(DataType.Struct struct) {
    String name = structs.get(struct);
    if (name == null) {
      String members = members(struct, "");
      name = identifier(Names.simple(struct.className()), "t" + structs.size());
      structs.put(struct, name);
      definitions.append("struct ").append(name).append(' ').append(members).append(";\n");
    }
    return name;
  }

  String definitions() {
    return definitions.toString();
  }

  /** Returns a constant of {@code type} made of the next scalars. */
  String constant(DataType type, Iterator<Const> scalars) {
    if (type instanceof Scalar) {
      return literal(scalars.next());
    }
    StringJoiner parts = new StringJoiner(", ", name(type) + "(", ")");
    for (int i = 0; i < type.childCount(); i++) {
      parts.add(constant(type.child(i), scalars));
    }
    return parts.toString();
  }

  /** Returns a literal that has exactly the constant's value, and can stand in any expression. */
  static String literal(Const constant) {
    long bits = constant.bits();
    String text =
        switch (constant.type()) {
          case BOOL -> String.valueOf(bits != 0);
          case INT -> bits == Integer.MIN_VALUE ? "-2147483647 - 1" : String.valueOf(bits);
          case LONG -> bits == Long.MIN_VALUE ? "-9223372036854775807l - 1l" : bits + "l";
          case FLOAT -> floating(constant.asFloat(), 9, "");
          case DOUBLE -> floating(constant.asDouble(), 17, "lf");
        };
    return text.startsWith("-") ? "(" + text + ")" : text;
  }

  /** Rounds to a fixed number of digits, since the JDKs differ in what toString gives. */
  private static String floating(double value, int digits, String suffix) {
    if (!Double.isFinite(value)) {
      return "("
          + (Double.isNaN(value) ? "0.0" : value > 0 ? "1.0" : "-1.0")
          + suffix
          + " / 0.0"
          + suffix
          + ")";
    }
    String text =
        new BigDecimal(Math.abs(value))
            .round(new MathContext(digits))
            .stripTrailingZeros()
            .toString();
    return (Math.copySign(1, value) < 0 ? "-" : "")
        + text
        + (text.contains(".") || text.contains("E") ? "" : ".0")
        + suffix;
  }
}
