package io.meshwright.runtime.present;

import io.meshwright.runtime.Backend;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.DeviceOptions;
import io.meshwright.runtime.RenderTarget;
import java.lang.reflect.Constructor;
import org.jspecify.annotations.Nullable;

/**
 * A device that was opened for a window. What it shows of a target is the first layer of the first
 * colour attachment, as {@link RenderTarget#read()} would give it.
 */
public interface Presenter {
  /** Returns a presenter that has no device yet. */
  static Presenter create() {
    // The class needs the exported package's private parts, and must not be public there.
    try {
      Constructor<? extends Presenter> constructor =
          Class.forName("io.meshwright.runtime.DevicePresenter")
              .asSubclass(Presenter.class)
              .getDeclaredConstructor();
      constructor.setAccessible(true);
      return constructor.newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("The runtime's presenter cannot be loaded", e);
    }
  }

  /**
   * Opens the device as {@link Device#open} does, passing over Vulkan devices that cannot present.
   * It is called first, and once. Closing the device frees all that the presenter holds.
   *
   * @param backend null for the best
   */
  Device open(
      @Nullable Backend backend, DeviceOptions options, VulkanDisplay display, boolean vsync);

  /** Returns whether the device has been closed. */
  boolean isClosed();

  /** Refuses {@code action} during a pass, and once the device is closed. */
  void requireIdle(String action);

  /** Returns the most pixels along a side of a target. */
  int maxTargetSize();

  /** Returns whether to {@link #present}; if not, the caller shows what it can {@link #read}. */
  boolean hasSwapchain();

  /** Queues a target for a window of this size in pixels, which it is stretched to fill. */
  void present(RenderTarget target, int width, int height);

  /** Copies out the pixels of a target, as 0xAARRGGBB, row by row from the top. */
  void read(RenderTarget target, int[] argb);
}
