package io.meshwright.runtime;

import static java.util.Objects.requireNonNull;

import io.meshwright.dsl.IntStorage;
import io.meshwright.runtime.ElementTypes.ElementType;
import io.meshwright.runtime.driver.DriverBuffer;
import java.util.function.IntFunction;

/** An array of ints on a device. It follows the rules of {@link DeviceStorage}. */
public final class DeviceIntStorage implements IntStorage, DeviceBuffer {
  final Elements elements;

  DeviceIntStorage(DeviceState device, int length) {
    this(device, length, device.driver()::createBuffer);
  }

  DeviceIntStorage(DeviceState device, int length, IntFunction<DriverBuffer> source) {
    elements = new Elements(device, "IntStorage", ElementType.INT, length, source);
  }

  DeviceIntStorage(DeviceState device, int[] values) {
    this(device, values.length);
    elements.fill((bytes, first, count) -> bytes.asIntBuffer().put(values, first, count));
  }

  @Override
  public int get(int index) {
    return elements.read(index).getInt(0);
  }

  @Override
  public void set(int index, int value) {
    elements.write(index, elements.prepareWrite(index).putInt(0, value));
  }

  @Override
  public int length() {
    return elements.length();
  }

  /** Waits for the device, and returns a copy of all elements. */
  public int[] toArray() {
    return toArray(0, length());
  }

  /**
   * Waits for the device, and returns a copy of the elements from {@code from} up to {@code to},
   * exclusive.
   */
  public int[] toArray(int from, int to) {
    elements.checkRange("read", from, to);
    int[] values = new int[to - from];
    elements.copyOut(
        from,
        values.length,
        (bytes, first, count) -> bytes.asIntBuffer().get(values, first, count));
    return values;
  }

  /** Replaces the elements from {@code from} on with {@code values}, and leaves the others. */
  public void setAll(int from, int[] values) {
    elements.checkRange("write", from, (long) from + requireNonNull(values, "values").length);
    elements.copyIn(
        from,
        values.length,
        (bytes, first, count) -> bytes.asIntBuffer().put(values, first, count));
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
