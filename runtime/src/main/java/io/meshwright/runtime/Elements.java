package io.meshwright.runtime;

import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.Layout;
import io.meshwright.runtime.ElementTypes.ElementType;
import io.meshwright.runtime.driver.Driver;
import io.meshwright.runtime.driver.DriverBuffer;
import io.meshwright.runtime.reference.Quads;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A driver's buffer seen as an array: what the three kinds of storage have in common. */
final class Elements {
  /** Bounds the staging memory, and is large enough that a wait for each chunk does not matter. */
  private static final int CHUNK_BYTES = 4 << 20;

  /** Moves {@code count} elements, from index {@code first} on, to or from {@code bytes}. */
  @FunctionalInterface
  interface Chunk {
    void transfer(ByteBuffer bytes, int first, int count);
  }

  private final DeviceState device;
  private final ElementType type;
  private final int length;
  private final int stride;
  private final DriverBuffer buffer;
  private final Lifetime lifetime;
  private @Nullable ByteBuffer element;

  /** Creates zeros; {@code kind} is the storage's type as users write it. */
  Elements(DeviceState device, String kind, ElementType type, int length) {
    this(device, kind, type, length, device.driver()::createBuffer);
  }

  /** Takes the buffer that {@code source} gives for a size in bytes. */
  Elements(
      DeviceState device,
      String kind,
      ElementType type,
      int length,
      IntFunction<DriverBuffer> source) {
    Driver driver = device.driver();
    this.device = device;
    this.type = type;
    this.length = length;
    this.stride = type.stride();
    if (length < 0) {
      throw new IllegalArgumentException(
          "The length of a new " + kind + " is " + length + "; it must not be negative.");
    }
    long size = (long) length * stride;
    int limit = driver.limits().maxBufferSize();
    if (size > limit) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "%s of %,d elements x %,d bytes takes %,d bytes; this device allows %,d. Split it"
                  + " into storages of at most %,d elements. (maxStorageBufferRange,"
                  + " VUID-VkWriteDescriptorSet-descriptorType-00333)",
              kind,
              length,
              stride,
              size,
              limit,
              limit / stride));
    }
    this.buffer = source.apply((int) size);
    this.lifetime = device.own(kind + " of length " + length, buffer::close);
  }

  static Elements of(DeviceBuffer buffer) {
    if (buffer instanceof DeviceStorage<?> records) {
      return records.elements;
    }
    return buffer instanceof DeviceIntStorage ints
        ? ints.elements
        : ((DeviceFloatStorage) buffer).elements;
  }

  int byteSize() {
    return length * stride;
  }

  DataType type() {
    return type.shape();
  }

  Layout layout() {
    return type.layout();
  }

  int length() {
    return length;
  }

  int stride() {
    return stride;
  }

  DriverBuffer buffer() {
    return buffer;
  }

  Lifetime lifetime() {
    return lifetime;
  }

  /** Gives a new storage its contents, which is allowed during a pass. */
  void fill(Chunk source) {
    try {
      copyIn(0, length, source);
    } catch (RuntimeException e) {
      // Nothing may be closed during a pass; the device then frees it with the rest.
      if (!device.inPass()) {
        lifetime.close();
      }
      throw e;
    }
  }

  /** Overwrites a range that has been checked. The source is told indices within the range. */
  void copyIn(int from, int total, Chunk source) {
    int step = chunkLength(total);
    ByteBuffer bytes = allocate(step);
    for (int first = 0, count; first < total; first += count) {
      count = Math.min(step, total - first);
      bytes.limit(count * stride);
      source.transfer(bytes, first, count);
      buffer.write((from + first) * stride, bytes);
    }
  }

  /** Reads a range that has been checked. The sink is told indices within the range. */
  void copyOut(int from, int total, Chunk sink) {
    int step = chunkLength(total);
    ByteBuffer bytes = allocate(step);
    for (int first = 0, count; first < total; first += count) {
      count = Math.min(step, total - first);
      bytes.limit(count * stride);
      buffer.read((from + first) * stride, bytes);
      sink.transfer(bytes, first, count);
    }
  }

  /** Refuses {@code action} at the wrong time, or on elements that are not there. */
  void checkRange(String action, int from, long to) {
    lifetime.requireIdle(action);
    if (from < 0 || to < from || to > length) {
      throw new IndexOutOfBoundsException(
          "Range [" + from + ", " + to + ") is out of bounds for " + lifetime.description());
    }
  }

  /** Returns the bytes of one element, good until the next access to this storage. */
  ByteBuffer read(int index) {
    checkAccess("read", index);
    ByteBuffer bytes = element();
    buffer.read(index * stride, bytes);
    return bytes;
  }

  /** Returns room for one element, to be filled and passed to {@link #write}. */
  ByteBuffer prepareWrite(int index) {
    checkAccess("write", index);
    ByteBuffer bytes = element();
    // The padding may still hold that of an element read before.
    for (int i = 0; i < stride; i++) {
      bytes.put(i, (byte) 0);
    }
    return bytes;
  }

  void write(int index, ByteBuffer bytes) {
    if (!dropsWrites()) {
      buffer.write(index * stride, bytes);
    }
  }

  /** Returns whether the caller is a helper pixel, whose writes have no effect. */
  boolean dropsWrites() {
    return device.inShader() && Quads.inHelper();
  }

  void checkAccess(String action, int index) {
    if (!device.inShader()) {
      lifetime.requireIdle(action);
    }
    if (index < 0 || index >= length) {
      throw new IndexOutOfBoundsException(
          "Index " + index + " is out of bounds for " + lifetime.description());
    }
  }

  private int chunkLength(int total) {
    return Math.min(total, Math.max(1, CHUNK_BYTES / Math.max(1, stride)));
  }

  private ByteBuffer element() {
    if (element == null) {
      element = allocate(1);
    }
    return element;
  }

  /** Staging is never shared: a list being copied in may itself read another storage. */
  ByteBuffer allocate(int elements) {
    return ByteBuffer.allocate(elements * stride).order(ByteOrder.LITTLE_ENDIAN);
  }
}
