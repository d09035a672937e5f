package io.meshwright.runtime;

import static java.util.Objects.requireNonNull;

import io.meshwright.dsl.FloatStorage;
import io.meshwright.runtime.ElementTypes.ElementType;
import io.meshwright.runtime.driver.DriverBuffer;
import java.util.function.IntFunction;

/** An array of floats on a device. It follows the rules of {@link DeviceStorage}. */
public final class DeviceFloatStorage implements FloatStorage, DeviceBuffer {
  final Elements elements;

  DeviceFloatStorage(DeviceState device, int length) {
    this(device, length, device.driver()::createBuffer);
  }

  DeviceFloatStorage(DeviceState device, int length, IntFunction<DriverBuffer> source) {
    elements = new Elements(device, "FloatStorage", ElementType.FLOAT, length, source);
  }

  DeviceFloatStorage(DeviceState device, float[] values) {
    this(device, values.length);
    elements.fill((bytes, first, count) -> bytes.asFloatBuffer().put(values, first, count));
  }

  @Override
  public float get(int index) {
    return elements.read(index).getFloat(0);
  }

  @Override
  public void set(int index, float value) {
    elements.write(index, elements.prepareWrite(index).putFloat(0, value));
  }

  @Override
  public int length() {
    return elements.length();
  }

  /** Waits for the device, and returns a copy of all elements. */
  public float[] toArray() {
    return toArray(0, length());
  }

  /**
   * Waits for the device, and returns a copy of the elements from {@code from} up to {@code to},
   * exclusive.
   */
  public float[] toArray(int from, int to) {
    elements.checkRange("read", from, to);
    float[] values = new float[to - from];
    elements.copyOut(
        from,
        values.length,
        (bytes, first, count) -> bytes.asFloatBuffer().get(values, first, count));
    return values;
  }

  /** Replaces the elements from {@code from} on with {@code values}, and leaves the others. */
  public void setAll(int from, float[] values) {
    elements.checkRange("write", from, (long) from + requireNonNull(values, "values").length);
    elements.copyIn(
        from,
        values.length,
        (bytes, first, count) -> bytes.asFloatBuffer().put(values, first, count));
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
