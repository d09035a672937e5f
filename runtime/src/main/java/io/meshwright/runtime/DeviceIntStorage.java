package io.meshwright.runtime;

import io.meshwright.compiler.layout.DataType;
import io.meshwright.dsl.IntStorage;

/** An array of ints on a device. It follows the rules of {@link DeviceStorage}. */
public final class DeviceIntStorage implements IntStorage, AutoCloseable {
  final Elements elements;

  DeviceIntStorage(DeviceState device, int length) {
    elements = new Elements(device, "IntStorage", DataType.Scalar.INT, length);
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
    int[] values = new int[length()];
    elements.readAll((bytes, first, count) -> bytes.asIntBuffer().get(values, first, count));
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
