package io.meshwright.runtime;

import io.meshwright.compiler.layout.DataType;
import io.meshwright.dsl.Storage;
import io.meshwright.runtime.codec.Access;
import io.meshwright.runtime.codec.DataCodec;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An array of records on a device.
 *
 * <p>The host may {@link #get} and {@link #set} elements between passes; during a pass, or once the
 * storage is closed, that throws {@link IllegalStateException}. A read waits for the device and
 * sees what shaders wrote. A bad index throws {@link IndexOutOfBoundsException}.
 *
 * <p>The host rebuilds a record with its canonical constructor, so one that changes its arguments
 * changes them again. Shaders get the values that were stored.
 *
 * @param <T> the record
 */
public final class DeviceStorage<T> implements Storage<T>, AutoCloseable {
  final Elements elements;
  private final DeviceState device;
  private final Class<T> type;
  private final String kind;
  private final DataCodec<T> codec;

  /**
   * On the reference back end, the records that were stored. Java cannot make a record without its
   * constructor, so this is how a shader gets one that the constructor has not been through twice.
   */
  private final @Nullable Object @Nullable [] originals;

  DeviceStorage(DeviceState device, Class<T> type, int length) {
    DataType shape = ElementTypes.of(type);
    this.device = device;
    this.type = type;
    this.kind = "Storage<" + type.getSimpleName() + ">";
    this.codec = new DataCodec<>(type, shape, type, Access.RUNTIME);
    this.elements = new Elements(device, kind, shape, length);
    this.originals = device.backend() == Backend.REFERENCE ? new Object[length] : null;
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

  private void encode(ByteBuffer bytes, int offset, T value, int index) {
    codec.write(bytes, offset, value, kind, index);
    if (originals != null) {
      originals[index] = value;
    }
  }

  @Override
  public T get(int index) {
    if (originals == null || !device.inShader()) {
      return codec.read(elements.read(index), 0);
    }
    elements.checkAccess("read", index);
    Object original = originals[index];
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
    encode(bytes, 0, value, index);
    elements.write(index, bytes);
  }

  @Override
  public int length() {
    return elements.length();
  }

  /** Waits for the device, and returns an unmodifiable copy of all elements. */
  public List<T> toList() {
    List<T> values = new ArrayList<>(length());
    elements.readAll(
        (bytes, first, count) -> {
          for (int i = 0; i < count; i++) {
            values.add(codec.read(bytes, i * elements.stride()));
          }
        });
    return Collections.unmodifiableList(values);
  }

  /** Frees the storage before its device does. Closing twice does nothing. */
  @Override
  public void close() {
    elements.lifetime().close();
  }

  @Override
  public String toString() {
    return elements.lifetime().description();
  }
}
