package io.meshwright.runtime.reference;

import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.Layout;
import io.meshwright.compiler.reflection.Varyings;
import io.meshwright.runtime.codec.DataCodec;
import io.meshwright.runtime.codec.Scalars;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntBinaryOperator;

/** Turns a vertex or per-primitive record into the words that the rasterizer carries, and back. */
final class VaryingCodec {

  /** Takes the bits of one component of a varying. */
  @FunctionalInterface
  interface Sink {
    void put(int member, int component, int bits);
  }

  private record Word(int member, int component, int offset, DataType.Scalar type) {}

  private final Class<?> type;
  private final DataCodec<?> codec;
  private final ByteBuffer bytes;
  private final List<Word> words = new ArrayList<>();

  VaryingCodec(Varyings varyings, EntryPoint entry) {
    DataType shape = withoutHalves(varyings.type());
    String name =
        shape instanceof DataType.Vector vector
            ? vector.className()
            : ((DataType.Struct) shape).className();
    try {
      this.type = Class.forName(name, false, entry.type().getClassLoader());
    } catch (ClassNotFoundException e) {
      throw EntryPoint.outOfDate(entry.type());
    }
    this.codec = new DataCodec<>(type, shape, entry.type(), entry.access());
    this.bytes = ByteBuffer.allocate(Layout.STD430.size(shape)).order(ByteOrder.LITTLE_ENDIAN);
    addWords(shape, 0, 0);
  }

  /** A half is a way to store a float, and between the stages nothing is stored. */
  private static DataType withoutHalves(DataType shape) {
    if (shape instanceof DataType.Vector vector && vector.component() == DataType.Scalar.HALF) {
      return new DataType.Vector(vector.className(), DataType.Scalar.FLOAT, vector.length());
    } else if (shape instanceof DataType.Array array) {
      return new DataType.Array(withoutHalves(array.element()), array.length());
    } else if (shape instanceof DataType.Struct struct) {
      return new DataType.Struct(
          struct.className(),
          struct.members().stream()
              .map(member -> new DataType.Member(member.name(), withoutHalves(member.type())))
              .toList());
    }
    return shape == DataType.Scalar.HALF ? DataType.Scalar.FLOAT : shape;
  }

  /** Adds the members in {@code shape}, numbered from {@code first}; returns the next number. */
  private int addWords(DataType shape, int offset, int first) {
    if (shape instanceof DataType.Scalar scalar) {
      words.add(new Word(first, 0, offset, scalar));
      return first + 1;
    }
    if (shape instanceof DataType.Vector vector) {
      for (int i = 0; i < vector.length(); i++) {
        words.add(new Word(first, i, offset + Layout.STD430.offset(shape, i), vector.component()));
      }
      return first + 1;
    }
    int next = first;
    for (int i = 0; i < shape.childCount(); i++) {
      next = addWords(shape.child(i), offset + Layout.STD430.offset(shape, i), next);
    }
    return next;
  }

  Class<?> type() {
    return type;
  }

  /** Takes apart element {@code index} of the output that users know as {@code name}. */
  void write(Object value, String name, int index, Sink sink) {
    codec.write(bytes, 0, value, name, index);
    for (Word word : words) {
      sink.put(word.member, word.component, Scalars.getInt(bytes, word.offset, word.type));
    }
  }

  /** Builds a record from the bits that {@code source} gives for each member and component. */
  Object read(IntBinaryOperator source) {
    for (Word word : words) {
      Scalars.putInt(bytes, word.offset, word.type, source.applyAsInt(word.member, word.component));
    }
    Object value = codec.read(bytes, 0);
    if (!codec.matches(bytes, value)) {
      throw new IllegalStateException(
          ("A constructor of %s changes the interpolated values. The other back ends run no"
                  + " constructor on a fragment's input, and this one cannot avoid it. Move that"
                  + " code to a static factory.")
              .formatted(type.getSimpleName()));
    }
    return value;
  }
}
