package io.meshwright.runtime.codec;

import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.Layout;
import io.meshwright.dsl.math.Packing;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads whole records.
 *
 * @param <T> the record
 */
public final class DataCodec<T> {
  private final Class<T> type;
  private final ValueCodec codec;
  private final DataType shape;
  private final Layout layout;
  private final int size;
  private final boolean immutable;

  /**
   * Pairs {@code type} with {@code shape}, which is how the compiler sees it.
   *
   * @param user the class that the shape was compiled for: the record itself, or a shader
   */
  public DataCodec(Class<T> type, DataType shape, Layout layout, Class<?> user, Access access) {
    this.shape = shape;
    this.layout = layout;
    this.type = type;
    this.codec = new CodecBuilder(user, access).codec(shape, type, layout);
    this.size = layout.size(shape);
    this.immutable = !hasArrays(shape);
  }

  /** Does the same in {@link Layout#STD430}. */
  public DataCodec(Class<T> type, DataType shape, Class<?> user, Access access) {
    this(type, shape, Layout.STD430, user, access);
  }

  /** Returns whether writing a value of this type may round it. */
  public static boolean hasHalves(DataType shape) {
    int children = shape instanceof DataType.Array ? 1 : shape.childCount();
    return shape == DataType.Scalar.HALF
        || IntStream.range(0, children).anyMatch(i -> hasHalves(shape.child(i)));
  }

  /** Returns whether a value of this type can be changed, through an array in it. */
  public static boolean hasArrays(DataType shape) {
    return shape instanceof DataType.Array
        || (shape instanceof DataType.Struct struct
            && struct.members().stream().anyMatch(member -> hasArrays(member.type())));
  }

  /** Returns whether a record can be shared instead of copied. */
  public boolean isImmutable() {
    return immutable;
  }

  /**
   * Writes the element {@code index} of what users know as {@code name}.
   *
   * @throws IllegalArgumentException with the path of a null, or of an array of the wrong length
   */
  public void write(ByteBuffer bytes, int offset, @Nullable Object value, String name, int index) {
    try {
      codec.write(bytes, offset, value);
    } catch (BadValue bad) {
      throw bad.inElement(index).at(name);
    }
  }

  /** Calls the canonical constructors, which may throw, or change what they are given. */
  public T read(ByteBuffer bytes, int offset) {
    return type.cast(codec.read(bytes, offset));
  }

  /** Returns whether {@code value} holds exactly what is at the start of {@code bytes}. */
  public boolean matches(ByteBuffer bytes, Object value) {
    // Starting from a copy makes the padding equal.
    ByteBuffer written = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    written.put(0, bytes, 0, size);
    try {
      codec.write(written, 0, value);
    } catch (BadValue bad) {
      return false;
    }
    return written.equals(bytes.slice(0, size)) || sameValue(shape, 0, written, bytes);
  }

  /** Raw bytes may spell a true or a NaN otherwise than the codec does. */
  private boolean sameValue(DataType part, int at, ByteBuffer one, ByteBuffer other) {
    if (part instanceof DataType.Scalar scalar) {
      return sameScalar(scalar, at, one, other);
    }
    return IntStream.range(0, part.childCount())
        .allMatch(i -> sameValue(part.child(i), at + layout.offset(part, i), one, other));
  }

  private static boolean sameScalar(
      DataType.Scalar scalar, int at, ByteBuffer one, ByteBuffer other) {

    return switch (scalar) {
      case BOOLEAN -> (one.getInt(at) == 0) == (other.getInt(at) == 0);
      case HALF ->
          Float.compare(
                  Packing.halfToFloat(one.getShort(at)), Packing.halfToFloat(other.getShort(at)))
              == 0;
      default -> one.slice(at, scalar.bytes()).equals(other.slice(at, scalar.bytes()));
    };
  }
}
