package io.meshwright.runtime;

import io.meshwright.dsl.Storage;
import java.util.List;

/**
 * An array of records on a device.
 *
 * <p>The host may {@link #get} and {@link #set} elements between passes; during a pass, or once the
 * storage is closed, that throws {@link IllegalStateException}. A read waits for the device and
 * sees what shaders wrote. A bad index throws {@link IndexOutOfBoundsException}.
 *
 * @param <T> the record
 */
public final class DeviceStorage<T> implements Storage<T>, AutoCloseable {
  DeviceStorage() {}

  @Override
  public T get(int index) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void set(int index, T value) {
    throw new UnsupportedOperationException();
  }

  @Override
  public int length() {
    throw new UnsupportedOperationException();
  }

  /** Waits for the device, and returns an unmodifiable copy of all elements. */
  public List<T> toList() {
    throw new UnsupportedOperationException();
  }

  /** Frees the storage before its device does. Closing twice does nothing. */
  @Override
  public void close() {}
}
