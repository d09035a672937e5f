package io.meshwright.runtime.codec;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Writes and reads the objects of one class: a vector, a matrix, an array or a struct. */
abstract class ValueCodec {
  private final Class<?> type;

  ValueCodec(Class<?> type) {
    this.type = type;
  }

  final Class<?> type() {
    return type;
  }

  /** Writes {@code value}, or throws {@link BadValue}. */
  final void write(ByteBuffer bytes, int offset, @Nullable Object value) {
    if (value == null) {
      throw new BadValue("is null. Shader data cannot hold null; give it a value.");
    }
    // A subclass of a struct would lose its fields and its overrides.
    if (value.getClass() != type && !(type.isArray() && type.isInstance(value))) {
      throw new BadValue(
          "is a %s; it must be a %s."
              .formatted(value.getClass().getTypeName(), type.getTypeName()));
    }
    put(bytes, offset, value);
  }

  /** Writes an object of the right class. */
  abstract void put(ByteBuffer bytes, int offset, Object value);

  abstract Object read(ByteBuffer bytes, int offset);
}
