package io.meshwright.runtime.emulated;

import io.meshwright.runtime.driver.DriverBuffer;
import java.nio.ByteBuffer;

/** A buffer that is read only if the draws before were complete. */
record CheckedBuffer(DriverBuffer inner, Ledger ledger) implements DriverBuffer {
  static DriverBuffer inner(DriverBuffer checked) {
    return ((CheckedBuffer) checked).inner;
  }

  @Override
  public void write(int offset, ByteBuffer source) {
    inner.write(offset, source);
  }

  @Override
  public void read(int offset, ByteBuffer destination) {
    ledger.check();
    inner.read(offset, destination);
  }

  @Override
  public void close() {
    inner.close();
  }
}
