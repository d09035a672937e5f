package io.meshwright.runtime;

import static java.util.Objects.requireNonNull;

import io.meshwright.dsl.Storage;
import io.meshwright.dsl.command.DrawCommand;
import io.meshwright.runtime.ElementTypes.ElementType;
import io.meshwright.runtime.codec.Access;
import io.meshwright.runtime.codec.DataCodec;
import io.meshwright.runtime.driver.DriverBuffer;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * An array of records on a device.
 *
 * <p>The host may {@link #get} and {@link #set} elements between passes; during a pass, or once the
 * storage is closed, that throws {@link IllegalStateException}. A read waits for the device and
 * sees what shaders wrote. A bad index or range throws {@link IndexOutOfBoundsException}.
 *
 * <p>The host rebuilds a record with its canonical constructor, so one that changes its arguments
 * changes them again. Shaders get the values that were stored.
 *
 * <p>As raw bytes, the elements lie {@link #stride} apart, little-endian, in std430 layout or, with
 * {@link io.meshwright.dsl.ScalarLayout}, in scalar layout. A boolean is four bytes, and true
 * unless all are zero. A method that takes a buffer uses its remaining bytes, whatever its byte
 * order, and leaves its position as it was; they must be a whole number of elements, or it throws
 * {@link IllegalArgumentException}.
 *
 * @param <T> the record
 */
public final class DeviceStorage<T> implements Storage<T>, DeviceBuffer {
  final Elements elements;

  /** Whether the record is one of the library's commands. */
  final boolean holdsCommands;

  private final DeviceState device;
  private final Class<T> type;
  private final String kind;
  private final DataCodec<T> codec;

  /**
   * On the reference back end, the records that were stored. Java cannot make a record without its
   * constructor, so this is how a shader gets one that the constructor has not been through twice.
   * Records with halves are not kept, since storing rounds them.
   */
  private final @Nullable Object @Nullable [] originals;

  DeviceStorage(DeviceState device, Class<T> type, int length) {
    this(device, type, length, device.driver()::createBuffer);
  }

  DeviceStorage(DeviceState device, Class<T> type, int length, IntFunction<DriverBuffer> source) {
    ElementType element = ElementTypes.of(type);
    this.device = device;
    this.type = type;
    this.kind = kind(type);
    this.holdsCommands = type.getPackageName().equals(DrawCommand.class.getPackageName());
    this.codec = new DataCodec<>(type, element.shape(), element.layout(), type, Access.RUNTIME);
    this.elements = new Elements(device, kind, element, length, source);
    this.originals =
        device.backend() == Backend.REFERENCE && !DataCodec.hasHalves(element.shape())
            ? new Object[length]
            : null;
  }

  DeviceStorage(DeviceState device, Class<T> type, List<? extends T> values) {
    this(device, type, values.size());
    Iterator<? extends T> source = values.iterator();
    elements.fill(
        (bytes, first, count) -> {
          for (int i = 0; i < count; i++) {
            encode(bytes, i * elements.stride(), source.next(), first + i);
          }
        });
  }

  DeviceStorage(DeviceState device, Class<T> type, ByteBuffer source) {
    this(device, type, count(type, source));
    int stride = stride();
    elements.fill(
        (bytes, first, count) ->
            bytes.put(0, source, source.position() + first * stride, count * stride));
  }

  /**
   * Returns the {@link #stride} that a storage of {@code type} has on every device.
   *
   * @throws IllegalArgumentException if {@code type} cannot be stored
   */
  public static int strideOf(Class<?> type) {
    return ElementTypes.of(requireNonNull(type, "type")).stride();
  }

  private static String kind(Class<?> type) {
    return "Storage<" + type.getSimpleName() + ">";
  }

  private static int count(Class<?> type, ByteBuffer bytes) {
    int stride = strideOf(type);
    int size = bytes.remaining();
    if (size % stride != 0) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "The buffer has %,d bytes remaining, but an element of a %s takes %,d, padding"
                  + " included. Pass a whole number of elements.",
              size,
              kind(type),
              stride));
    }
    return size / stride;
  }

  private void encode(ByteBuffer bytes, int offset, T value, int index) {
    codec.write(bytes, offset, value, kind, index);
    if (originals != null) {
      originals[index] = value;
    }
  }

  @Override
  public T get(int index) {
    if (!device.inShader()) {
      return codec.read(elements.read(index), 0);
    }
    elements.checkAccess("read", index);
    Object original = originals == null ? null : originals[index];
    return original != null && codec.isImmutable()
        ? type.cast(original)
        : exactCopy(index, original);
  }

  private T exactCopy(int index, @Nullable Object original) {
    ByteBuffer bytes = elements.read(index);
    RuntimeException refusal = null;
    try {
      T copy = codec.read(bytes, 0);
      if (codec.matches(bytes, copy)) {
        return copy;
      }
    } catch (RuntimeException e) {
      refusal = e;
    }
    if (original != null && codec.matches(bytes, original)) {
      return type.cast(original);
    }
    throw new IllegalStateException(
        ("%s[%d] holds values that a constructor of %s changes or refuses, so the reference back"
                + " end cannot rebuild the record. Move that code to a static factory.")
            .formatted(kind, index, type.getSimpleName()),
        refusal);
  }

  /**
   * {@inheritDoc}
   *
   * @throws IllegalArgumentException if the value is or holds a null, or an array of the wrong
   *     length
   */
  @Override
  public void set(int index, T value) {
    ByteBuffer bytes = elements.prepareWrite(index);
    if (!elements.dropsWrites()) {
      encode(bytes, 0, value, index);
      elements.write(index, bytes);
    }
  }

  @Override
  public int length() {
    return elements.length();
  }

  /** Waits for the device, and returns an unmodifiable copy of all elements. */
  public List<T> toList() {
    return toList(0, length());
  }

  /** Does what {@link #toList()} does, from {@code from} up to {@code to}, exclusive. */
  public List<T> toList(int from, int to) {
    elements.checkRange("read", from, to);
    List<T> values = new ArrayList<>(to - from);
    elements.copyOut(
        from,
        to - from,
        (bytes, first, count) -> {
          for (int i = 0; i < count; i++) {
            values.add(codec.read(bytes, i * elements.stride()));
          }
        });
    return Collections.unmodifiableList(values);
  }

  /**
   * Replaces the elements from {@code from} on with {@code values}, and leaves the others.
   *
   * @throws IllegalArgumentException if a value is or holds a null, or an array of the wrong
   *     length; no element is then replaced
   */
  public void setAll(int from, List<? extends T> values) {
    @Nullable Object[] records = requireNonNull(values, "values").toArray();
    elements.checkRange("write", from, (long) from + records.length);
    ByteBuffer bytes = elements.allocate(records.length);
    for (int i = 0; i < records.length; i++) {
      codec.write(bytes, i * stride(), records[i], kind, from + i);
    }
    writeBytes(from, bytes);
    if (originals != null) {
      System.arraycopy(records, 0, originals, from, records.length);
    }
  }

  /** Returns the bytes from one element to the next. */
  public int stride() {
    return elements.stride();
  }

  /** Replaces the elements from {@code from} on with raw bytes, and leaves the others. */
  public void writeBytes(int from, ByteBuffer source) {
    int count = count(type, requireNonNull(source, "source"));
    elements.checkRange("write", from, (long) from + count);
    elements.write(from, source);
    if (originals != null) {
      Arrays.fill(originals, from, from + count, null);
    }
  }

  /**
   * Waits for the device, and fills {@code destination} with the raw bytes of the elements from
   * {@code from} on.
   *
   * @throws IllegalArgumentException if it is read-only
   */
  public void readBytes(int from, ByteBuffer destination) {
    if (requireNonNull(destination, "destination").isReadOnly()) {
      throw new IllegalArgumentException("Cannot read " + this + " into a read-only buffer.");
    }
    elements.checkRange("read", from, (long) from + count(type, destination));
    elements.buffer().read(from * stride(), destination);
  }

  @Override
  public int byteSize() {
    return elements.byteSize();
  }

  @Override
  public void close() {
    elements.lifetime().close();
  }

  @Override
  public String toString() {
    return elements.lifetime().description();
  }
}
