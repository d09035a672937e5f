package io.meshwright.runtime.emulated;

import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.driver.DriverScreen;
import io.meshwright.runtime.driver.DriverTarget;
import java.lang.System.Logger.Level;
import java.util.concurrent.TimeUnit;

/**
 * Presents the targets of the emulation through the inner driver's screen. A program with a window
 * may never read a result, so this is where the pipelines learn how much room their draws need.
 */
public final class EmulatedScreen implements DriverScreen {
  /** Reading the ledger waits for the device, so most frames leave it alone. */
  private static final long CHECK_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

  private final DriverScreen inner;
  private long nextCheck = System.nanoTime();

  /** Returns a screen that owns {@code inner}. */
  public EmulatedScreen(DriverScreen inner) {
    this.inner = inner;
  }

  @Override
  public void present(DriverTarget target, int width, int height) {
    CheckedTarget checked = (CheckedTarget) target;
    inner.present(checked.inner(), width, height);
    if (System.nanoTime() - nextCheck >= 0) {
      try {
        checked.ledger().check();
      } catch (DeviceException e) {
        // The next frame mends the picture, or throws if the device has failed.
        System.getLogger("io.meshwright.runtime").log(Level.WARNING, e.getMessage());
      }
      nextCheck = System.nanoTime() + CHECK_NANOS;
    }
  }

  @Override
  public void close() {
    inner.close();
  }
}
