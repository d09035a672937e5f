package io.meshwright.runtime.codec;

import io.meshwright.compiler.layout.DataType.Scalar;
import io.meshwright.dsl.math.Packing;
import java.nio.ByteBuffer;

/** The scalars that the JVM computes with as ints, in their stored widths. */
public final class Scalars {
  private Scalars() {}

  /** Writes a scalar of at most four bytes; a float is given as its bits. */
  public static void putInt(ByteBuffer bytes, int offset, Scalar type, int value) {
    switch (type) {
      case BYTE -> bytes.put(offset, (byte) value);
      case SHORT, CHAR -> bytes.putShort(offset, (short) value);
      case HALF -> bytes.putShort(offset, Packing.floatToHalf(Float.intBitsToFloat(value)));
      case BOOLEAN, INT, FLOAT -> bytes.putInt(offset, value);
      case LONG, DOUBLE -> throw new IllegalArgumentException(type + " does not fit an int");
    }
  }

  /** Reads a scalar of at most four bytes, widened as Java does; a float gives its bits. */
  public static int getInt(ByteBuffer bytes, int offset, Scalar type) {
    return switch (type) {
      case BYTE -> bytes.get(offset);
      case SHORT -> bytes.getShort(offset);
      case CHAR -> bytes.getChar(offset);
      case HALF -> Float.floatToRawIntBits(Packing.halfToFloat(bytes.getShort(offset)));
      case BOOLEAN, INT, FLOAT -> bytes.getInt(offset);
      case LONG, DOUBLE -> throw new IllegalArgumentException(type + " does not fit an int");
    };
  }

  static Class<?> javaType(Scalar type) {
    return switch (type) {
      case BOOLEAN -> boolean.class;
      case BYTE -> byte.class;
      case SHORT -> short.class;
      case CHAR -> char.class;
      case INT -> int.class;
      case LONG -> long.class;
      case HALF, FLOAT -> float.class;
      case DOUBLE -> double.class;
    };
  }
}
