package io.meshwright.runtime.codec;

import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.DataType.Scalar;
import io.meshwright.compiler.layout.Layout;
import io.meshwright.dsl.math.Packing;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;

/** An array of a fixed length. */
abstract class ArrayCodec extends ValueCodec {
  final int length;
  final int stride;

  private ArrayCodec(Class<?> elementType, DataType.Array shape, Layout layout) {
    super(elementType.arrayType());
    this.length = shape.length();
    this.stride = layout.stride(shape.element());
  }

  final void checkLength(Object array) {
    int actual = Array.getLength(array);
    if (actual != length) {
      throw new BadValue(
          "has %d elements; its @Length says %d. Pass an array of exactly that length."
              .formatted(actual, length));
    }
  }

  static final class OfObjects extends ArrayCodec {
    private final ValueCodec element;

    OfObjects(ValueCodec element, DataType.Array shape, Layout layout) {
      super(element.type(), shape, layout);
      this.element = element;
    }

    @Override
    void put(ByteBuffer bytes, int offset, Object value) {
      checkLength(value);
      Object[] array = (Object[]) value;
      for (int i = 0; i < length; i++) {
        try {
          element.write(bytes, offset + i * stride, array[i]);
        } catch (BadValue bad) {
          throw bad.inElement(i);
        }
      }
    }

    @Override
    Object read(ByteBuffer bytes, int offset) {
      Object[] array = (Object[]) Array.newInstance(element.type(), length);
      for (int i = 0; i < length; i++) {
        array[i] = element.read(bytes, offset + i * stride);
      }
      return array;
    }
  }

  static final class OfScalars extends ArrayCodec {
    private final Scalar element;

    OfScalars(Scalar element, DataType.Array shape, Layout layout) {
      super(Scalars.javaType(element), shape, layout);
      this.element = element;
    }

    @Override
    void put(ByteBuffer bytes, int offset, Object array) {
      checkLength(array);
      for (int i = 0, at = offset; i < length; i++, at += stride) {
        switch (element) {
          case BOOLEAN -> bytes.putInt(at, ((boolean[]) array)[i] ? 1 : 0);
          case BYTE -> bytes.put(at, ((byte[]) array)[i]);
          case SHORT -> bytes.putShort(at, ((short[]) array)[i]);
          case CHAR -> bytes.putChar(at, ((char[]) array)[i]);
          case INT -> bytes.putInt(at, ((int[]) array)[i]);
          case LONG -> bytes.putLong(at, ((long[]) array)[i]);
          case HALF -> bytes.putShort(at, Packing.floatToHalf(((float[]) array)[i]));
          case FLOAT -> bytes.putFloat(at, ((float[]) array)[i]);
          case DOUBLE -> bytes.putDouble(at, ((double[]) array)[i]);
        }
      }
    }

    @Override
    Object read(ByteBuffer bytes, int offset) {
      Object array = Array.newInstance(Scalars.javaType(element), length);
      for (int i = 0, at = offset; i < length; i++, at += stride) {
        switch (element) {
          case BOOLEAN -> ((boolean[]) array)[i] = bytes.getInt(at) != 0;
          case BYTE -> ((byte[]) array)[i] = bytes.get(at);
          case SHORT -> ((short[]) array)[i] = bytes.getShort(at);
          case CHAR -> ((char[]) array)[i] = bytes.getChar(at);
          case INT -> ((int[]) array)[i] = bytes.getInt(at);
          case LONG -> ((long[]) array)[i] = bytes.getLong(at);
          case HALF -> ((float[]) array)[i] = Packing.halfToFloat(bytes.getShort(at));
          case FLOAT -> ((float[]) array)[i] = bytes.getFloat(at);
          case DOUBLE -> ((double[]) array)[i] = bytes.getDouble(at);
        }
      }
      return array;
    }
  }
}
