package io.meshwright.runtime;

/**
 * Any storage of a device, seen as little-endian bytes: where draws and dispatches read commands,
 * counts and indices. {@link io.meshwright.dsl.command} has records for the commands.
 */
public sealed interface DeviceBuffer extends AutoCloseable
    permits DeviceStorage, DeviceIntStorage, DeviceFloatStorage {
  /** Returns the size of all its elements, padding included. */
  int byteSize();

  /** Frees the storage before its device does. Closing twice does nothing. */
  @Override
  void close();
}
