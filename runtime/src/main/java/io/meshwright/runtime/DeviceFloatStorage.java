package io.meshwright.runtime;

import io.meshwright.compiler.layout.DataType;
import io.meshwright.dsl.FloatStorage;

/** An array of floats on a device. It follows the rules of {@link DeviceStorage}. */
public final class DeviceFloatStorage implements FloatStorage, AutoCloseable {
  final Elements elements;

  DeviceFloatStorage(DeviceState device, int length) {
    elements = new Elements(device, "FloatStorage", DataType.Scalar.FLOAT, length);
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
    float[] values = new float[length()];
    elements.readAll((bytes, first, count) -> bytes.asFloatBuffer().get(values, first, count));
    return values;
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
