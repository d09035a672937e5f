package io.meshwright.examples.model;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a PLY file says that it holds.
 *
 * @param order of a binary file's numbers, or null for text
 */
record PlyHeader(@Nullable ByteOrder order, List<Element> elements) {
  enum Type {
    INT8("char"),
    UINT8("uchar"),
    INT16("short"),
    UINT16("ushort"),
    INT32("int"),
    UINT32("uint"),
    FLOAT32("float"),
    FLOAT64("double");

    private final String alias;

    Type(String alias) {
      this.alias = alias;
    }

    static Type of(Words in, String word) {
      return Stream.of(values())
          .filter(type -> type.alias.equals(word) || type.name().equalsIgnoreCase(word))
          .findAny()
          .orElseThrow(() -> in.bad("has '" + word + "' where a type belongs"));
    }

    double read(DataInputStream in, boolean swap) throws IOException {
      return switch (this) {
        case INT8 -> in.readByte();
        case UINT8 -> in.readUnsignedByte();
        case INT16 -> swap ? Short.reverseBytes(in.readShort()) : in.readShort();
        case UINT16 -> (int) INT16.read(in, swap) & 0xffff;
        case INT32 -> swap ? Integer.reverseBytes(in.readInt()) : in.readInt();
        case UINT32 -> (double) Integer.toUnsignedLong((int) INT32.read(in, swap));
        case FLOAT32 -> Float.intBitsToFloat((int) INT32.read(in, swap));
        case FLOAT64 ->
            Double.longBitsToDouble(swap ? Long.reverseBytes(in.readLong()) : in.readLong());
      };
    }
  }

  /** A number or, with a type for its length, a list of them. */
  record Property(String name, @Nullable Type length, Type type) {}

  record Element(String name, long count, List<Property> properties) {}

  static PlyHeader read(Words in) throws IOException {
    if (!lower(in.next()).equals(List.of("ply"))) {
      throw new IllegalArgumentException("it does not start with 'ply', so it is not a PLY file.");
    }
    ByteOrder order = null;
    List<Element> elements = new ArrayList<>();
    for (List<String> words = lower(in.next()); !words.isEmpty(); words = lower(in.next())) {
      switch (words.get(0)) {
        case "format" -> order = order(in, words.size() > 1 ? words.get(1) : "");
        case "element" -> elements.add(element(in, words));
        case "property" -> {
          boolean list = words.size() == 5 && words.get(1).equals("list");
          if (elements.isEmpty() || !(list || words.size() == 3)) {
            throw in.bad("is not a whole property of an element");
          }
          Property property =
              list
                  ? new Property(words.get(4), Type.of(in, words.get(2)), Type.of(in, words.get(3)))
                  : new Property(words.get(2), null, Type.of(in, words.get(1)));
          elements.get(elements.size() - 1).properties().add(property);
        }
        case "end_header" -> {
          return new PlyHeader(order, elements);
        }
        default -> {}
      }
    }
    throw new IllegalArgumentException("it has no 'end_header'; it is cut off.");
  }

  private static @Nullable ByteOrder order(Words in, String format) {
    return switch (format) {
      case "ascii" -> null;
      case "binary_little_endian" -> ByteOrder.LITTLE_ENDIAN;
      case "binary_big_endian" -> ByteOrder.BIG_ENDIAN;
      default -> throw in.bad("has the unknown format '" + format + "'");
    };
  }

  private static Element element(Words in, List<String> words) {
    if (words.size() != 3 || !words.get(2).matches("\\d{1,18}")) {
      throw in.bad("needs an element's name and count");
    }
    String name = words.get(1);
    long count = Long.parseLong(words.get(2));
    long limit = name.equals("face") ? Limits.TRIANGLES : Limits.VERTICES;
    Limits.check("its header claims", count, "'" + name + "' elements", limit);
    return new Element(name, count, new ArrayList<>());
  }

  private static List<String> lower(List<String> words) {
    return words.stream().map(word -> word.toLowerCase(Locale.ROOT)).toList();
  }
}
